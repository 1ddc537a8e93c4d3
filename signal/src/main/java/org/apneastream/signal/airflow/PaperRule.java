package org.apneastream.signal.airflow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * Section IV of Ciołek et al. 2015: the baseline is the envelope's last local maximum, and ten
 * seconds at half of it are a hypopnea, at a tenth an apnea. An event is cut off at two minutes.
 */
final class PaperRule implements EventRule {
  private float baseline;
  private float previous;
  private boolean rising;
  private int lowMillis;
  private int stillMillis;
  private boolean apnea;

  @Override
  public void accept(Envelope.Point point, Scoresheet sheet) {
    float amplitude = point.amplitude();
    if (amplitude != previous) {
      baseline = rising && amplitude < previous ? previous : baseline;
      rising = amplitude > previous;
      previous = amplitude;
    }
    if (point.breathes()) {
      sheet.monitored(point.millis(), Envelope.STEP_MILLIS);
    }
    boolean low = baseline > 0 && amplitude <= threshold() * baseline;
    if (low
        ? lowMillis == LONGEST_MILLIS
        : lowMillis >= SHORTEST_MILLIS && lowMillis <= LONGEST_MILLIS) {
      sheet.event(
          new BreathingEvent(point.millis() - lowMillis, lowMillis, apnea),
          Scoresheet.Proof.NONE_NEEDED);
    }
    lowMillis = low ? Math.min(2 * LONGEST_MILLIS, lowMillis + Envelope.STEP_MILLIS) : 0;
    stillMillis =
        low && amplitude <= 0.1f * baseline
            ? Math.min(LONGEST_MILLIS, stillMillis + Envelope.STEP_MILLIS)
            : 0;
    apnea = low && (apnea || stillMillis >= SHORTEST_MILLIS);
  }

  @Override
  public void finish(Scoresheet sheet) {}

  @Override
  public float baseline() {
    return baseline;
  }

  @Override
  public float threshold() {
    return 0.5f;
  }

  @Override
  public void save(Packer state) {
    state
        .real(baseline)
        .real(previous)
        .flag(rising)
        .number(lowMillis)
        .number(stillMillis)
        .flag(apnea);
  }

  @Override
  public void restore(Unpacker state) {
    baseline = state.real();
    previous = state.real();
    rising = state.flag();
    lowMillis = state.integer();
    stillMillis = state.integer();
    apnea = state.flag();
  }
}
