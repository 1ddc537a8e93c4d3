package org.apneastream.signal.airflow;

import java.util.Arrays;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * The default rule. Its baseline is the median of the last two minutes of breathing outside dips,
 * so a sigh does not raise it and a long series of apneas does not lower it.
 */
final class BaselineRule implements EventRule {
  private static final float HALF = 0.5f;

  /** The AASM's drop of 30%, which counts only with a desaturation. */
  private static final float WITH_OXIMETRY = 0.7f;

  /** Of the baseline's swing. Under it the flow is still: an apnea, or if it lasts, no sensor. */
  private static final float STILL = 0.15f;

  /** Likewise. From it on there is a full breath, whatever the envelope says. */
  private static final float GASP = 0.9f;

  /**
   * In amplitudes. Steady breaths swing by less, so that only brief ones are judged by their swing.
   */
  private static final float WIDEST_SWING = 4;

  /** The baseline takes a value every 3 s, and needs 15 s of them. */
  private static final int STEPS_A_VALUE = 10;

  private static final int VALUES = 40;
  private static final int FEWEST_VALUES = 5;

  private final RecentValues amplitudes = new RecentValues(VALUES);
  private int steps;
  private float baseline;
  private float threshold = HALF;
  private boolean off;

  private long onsetMillis;
  private int dipMillis;
  private int deepMillis;
  private int stillMillis;

  @Override
  public void accept(Envelope.Point point, Scoresheet sheet) {
    boolean still = point.swing() < STILL * 2 * baseline;
    if (off) {
      if (!point.regular() && (still || !point.breathes())) {
        return;
      }
      off = false;
      forgetBaseline();
    }
    threshold = sheet.hasOximetry(point.millis()) ? WITH_OXIMETRY : HALF;
    boolean low = baseline > 0 && point.amplitude() <= threshold * baseline;
    // In severe apnea, the breaths between two events are too few to move the envelope's median.
    boolean gasp = point.swing() >= GASP * 2 * baseline;
    if (still || (low && !gasp)) {
      dip(point, still, sheet);
      return;
    }
    if (dipMillis > 0) {
      if (stillMillis > 0 || dipMillis >= SHORTEST_MILLIS) {
        sheet.event(
            new BreathingEvent(onsetMillis, Math.max(SHORTEST_MILLIS, dipMillis), stillMillis > 0),
            proof());
      }
      finish(sheet);
    }
    if (point.breathes()) {
      sheet.monitored(point.millis(), Envelope.STEP_MILLIS);
      learn(
          point.swing() > WIDEST_SWING * point.amplitude() ? point.swing() / 2 : point.amplitude());
    }
  }

  private Scoresheet.Proof proof() {
    if (stillMillis > 0) {
      return Scoresheet.Proof.NONE_NEEDED;
    }
    return deepMillis >= SHORTEST_MILLIS
        ? Scoresheet.Proof.DESATURATION_IF_MEASURED
        : Scoresheet.Proof.DESATURATION;
  }

  private void dip(Envelope.Point point, boolean still, Scoresheet sheet) {
    if (dipMillis == 0) {
      onsetMillis = point.millis();
      deepMillis = 0;
      stillMillis = 0;
    }
    dipMillis += Envelope.STEP_MILLIS;
    deepMillis += point.amplitude() <= HALF * baseline ? Envelope.STEP_MILLIS : 0;
    stillMillis += still ? Envelope.STEP_MILLIS : 0;
    if (dipMillis <= LONGEST_MILLIS) {
      return;
    }
    // Too long for an event: the sensor has come off, or has moved and now reads lower.
    off = still || !point.breathes();
    if (off) {
      dipMillis = 0;
    } else {
      finish(sheet);
      forgetBaseline();
    }
  }

  private void forgetBaseline() {
    steps = 0;
    baseline = 0;
  }

  private void learn(float amplitude) {
    if (++steps % STEPS_A_VALUE == 0) {
      amplitudes.add(amplitude);
      steps = Math.min(steps, VALUES * STEPS_A_VALUE);
      float[] sorted = amplitudes.latest(steps / STEPS_A_VALUE);
      Arrays.sort(sorted);
      // Where events fill the time from the start, the median lies in them, and the largest breaths
      // decide.
      baseline =
          sorted.length < FEWEST_VALUES
              ? 0
              : Math.max(sorted[sorted.length / 2], 0.7f * sorted[(sorted.length - 1) * 9 / 10]);
    }
  }

  @Override
  public void finish(Scoresheet sheet) {
    sheet.monitored(onsetMillis, dipMillis);
    dipMillis = 0;
  }

  @Override
  public float baseline() {
    return off ? 0 : baseline;
  }

  @Override
  public float threshold() {
    return threshold;
  }

  @Override
  public void save(Packer state) {
    amplitudes.save(state);
    state.number(steps).real(baseline).flag(off);
    state.number(onsetMillis).number(dipMillis).number(deepMillis).number(stillMillis);
  }

  @Override
  public void restore(Unpacker state) {
    amplitudes.restore(state);
    steps = state.integer();
    baseline = state.real();
    off = state.flag();
    onsetMillis = state.number();
    dipMillis = state.integer();
    deepMillis = state.integer();
    stillMillis = state.integer();
  }
}
