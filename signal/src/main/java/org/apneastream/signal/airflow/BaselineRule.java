package org.apneastream.signal.airflow;

import java.util.Arrays;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.FlowSensor;
import org.jspecify.annotations.Nullable;

/**
 * The default rule. Its baseline is the median of the last two minutes of breathing outside dips,
 * so a sigh does not raise it and a long series of apneas does not lower it.
 */
final class BaselineRule implements EventRule {
  private static final float HALF = 0.5f;

  /** The AASM's drop of 30%, which counts only with a desaturation. */
  private static final float WITH_OXIMETRY = 0.7f;

  /** Breathing that is not back by then has only settled, as it does after an arousal. */
  private static final int RECOVERY_MILLIS = 10_000;

  /**
   * Of the baseline's swing. In nasal pressure, a still flow must be within 4% of the signal's
   * swing, which noise can spoil. A short apnea then still counts, as a deep dip.
   */
  private static final float SHALLOW = 0.45f;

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

  /** Of the baseline's swing. Under it the flow is still: an apnea, or if it lasts, no sensor. */
  private final float stillShare;

  private final boolean awaitsRecovery;
  private final boolean squared;
  private final RecentValues amplitudes = new RecentValues(VALUES);
  private int steps;
  private float baseline;
  private float threshold = HALF;
  private boolean off;

  private long onsetMillis;
  private int dipMillis;
  private int deepMillis;
  private int stillMillis;

  /** A deep dip that is over. It stands without a desaturation once full breaths follow. */
  private @Nullable BreathingEvent unrecovered;

  BaselineRule(Scoring scoring) {
    stillShare = stillShare(scoring);
    awaitsRecovery = scoring.sensorAware();
    squared = scoring.squared();
  }

  private static float stillShare(Scoring scoring) {
    if (!scoring.sensorAware()) {
      return 0.15f;
    }
    // A thermistor shows a trickle of air at more than its share.
    return scoring.sensor() == FlowSensor.THERMAL ? 0.25f : 0.2f;
  }

  @Override
  public void accept(Envelope.Point point, Scoresheet sheet) {
    boolean still = point.breathSwing() < stillShare * 2 * baseline;
    if (unrecovered != null && point.millis() > unrecovered.endMillis() + RECOVERY_MILLIS) {
      release(Scoresheet.Proof.DESATURATION, sheet);
    }
    if (off) {
      if (!point.regular() && (still || !point.breathes())) {
        return;
      }
      off = false;
      forgetBaseline();
    }
    threshold = sheet.oximetry.reads(point.millis()) ? WITH_OXIMETRY : HALF;
    boolean low = baseline > 0 && point.amplitude() <= threshold * baseline;
    // In severe apnea, the breaths between two events are too few to move the envelope's median.
    boolean gasp = point.swing() >= GASP * 2 * baseline;
    boolean shallow = squared && point.breathSwing() < SHALLOW * 2 * baseline;
    if (still || shallow || (low && !gasp)) {
      dip(point, still, shallow || point.amplitude() <= HALF * baseline, sheet);
      return;
    }
    if (dipMillis > 0) {
      if (stillMillis > 0 || dipMillis >= SHORTEST_MILLIS) {
        endEvent(sheet);
      }
      endDip(sheet);
    }
    if (gasp || point.amplitude() > WITH_OXIMETRY * baseline) {
      release(Scoresheet.Proof.DESATURATION_IF_MEASURED, sheet);
    }
    if (point.breathes()) {
      sheet.monitored(point.millis(), Envelope.STEP_MILLIS);
      learn(
          point.swing() > WIDEST_SWING * point.amplitude() ? point.swing() / 2 : point.amplitude());
    }
  }

  private void endEvent(Scoresheet sheet) {
    release(Scoresheet.Proof.DESATURATION, sheet);
    BreathingEvent event =
        new BreathingEvent(onsetMillis, Math.max(SHORTEST_MILLIS, dipMillis), stillMillis > 0);
    if (event.apnea()) {
      sheet.event(event, Scoresheet.Proof.NONE_NEEDED);
    } else if (deepMillis < SHORTEST_MILLIS) {
      sheet.event(event, Scoresheet.Proof.DESATURATION);
    } else if (awaitsRecovery) {
      unrecovered = event;
    } else {
      sheet.event(event, Scoresheet.Proof.DESATURATION_IF_MEASURED);
    }
  }

  private void release(Scoresheet.Proof proof, Scoresheet sheet) {
    if (unrecovered != null) {
      sheet.event(unrecovered, proof);
      unrecovered = null;
    }
  }

  private void dip(Envelope.Point point, boolean still, boolean deep, Scoresheet sheet) {
    if (dipMillis == 0) {
      onsetMillis = point.millis();
      deepMillis = 0;
      stillMillis = 0;
    }
    dipMillis += Envelope.STEP_MILLIS;
    deepMillis += deep ? Envelope.STEP_MILLIS : 0;
    stillMillis += still ? Envelope.STEP_MILLIS : 0;
    if (dipMillis <= LONGEST_MILLIS) {
      return;
    }
    // Too long for an event: the sensor has come off, or has moved and now reads lower.
    off = still || !point.breathes();
    if (off) {
      dipMillis = 0;
    } else {
      endDip(sheet);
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
    release(Scoresheet.Proof.DESATURATION, sheet);
    endDip(sheet);
  }

  private void endDip(Scoresheet sheet) {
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
    if (awaitsRecovery) {
      state.optional(unrecovered, BreathingEvent::pack);
    }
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
    unrecovered = awaitsRecovery && state.flag() ? BreathingEvent.unpack(state) : null;
  }
}
