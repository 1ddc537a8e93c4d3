package org.apneastream.signal.airflow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import uk.me.berndporr.iirj.Butterworth;

/**
 * Takes drift and heartbeat ripple out of flow at 20 Hz, and judges whether what is left breathes.
 */
final class BreathingBand {
  /** That of the low-pass, at the rate of breathing. */
  static final int DELAY_SAMPLES = 15;

  /** A first-order high-pass at 0.03 Hz. */
  private static final float DRIFT = 0.0094f;

  /** Powers are averaged over 15 s. */
  static final float FORGETTING = 1f / 300;

  /** White noise has 6% of its power in the band. */
  private static final float LEAST_SHARE = 0.2f;

  private static final int REGULAR_BREATHS = 10;

  /** Each section's gain and two feedback terms: a fourth-order Butterworth low-pass at 0.6 Hz. */
  private static final float[][] SECTIONS = sections();

  private float[] memory = new float[4];
  private float drift;
  private float bandDrift;
  private float power;
  private float bandPower;
  private boolean inhaling;
  private int breathSamples;
  private int lastBreathSamples;
  private int alikeBreaths;

  /** The newest sample without drift, without ripple, and without either. */
  float centred;

  float smooth;
  float band;

  private static float[][] sections() {
    Butterworth design = new Butterworth();
    design.lowPass(4, Envelope.HERTZ, 0.6);
    float[][] sections = new float[2][];
    for (int i = 0; i < 2; i++) {
      float a1 = (float) design.getBiquad(i).getA1();
      float a2 = (float) design.getBiquad(i).getA2();
      sections[i] = new float[] {(1 + a1 + a2) / 4, a1, a2};
    }
    return sections;
  }

  void add(float flow) {
    // The trace of an offset keeps a flat signal's filters from decaying into slow denormal
    // numbers.
    smooth = flow + 1e-3f;
    drift += DRIFT * (smooth - drift);
    centred = smooth - drift;
    for (int i = 0; i < 2; i++) {
      float scaled = SECTIONS[i][0] * smooth;
      smooth = scaled + memory[2 * i];
      memory[2 * i] = 2 * scaled + memory[2 * i + 1] - SECTIONS[i][1] * smooth;
      memory[2 * i + 1] = scaled - SECTIONS[i][2] * smooth;
    }
    bandDrift += DRIFT * (smooth - bandDrift);
    band = smooth - bandDrift;
    power += FORGETTING * (centred * centred + 1e-6f - power);
    bandPower += FORGETTING * (band * band + 1e-6f - bandPower);
    timeBreaths();
  }

  private void timeBreaths() {
    breathSamples++;
    if (band > 0 && !inhaling) {
      boolean alike =
          breathSamples >= 1.5 * Envelope.HERTZ
              && breathSamples <= 10 * Envelope.HERTZ
              && 5 * Math.abs(breathSamples - lastBreathSamples) <= breathSamples;
      alikeBreaths = alike ? alikeBreaths + 1 : 0;
      lastBreathSamples = breathSamples;
      breathSamples = 0;
    }
    inhaling = band > 0;
  }

  /** False for noise, and for a signal that moves by less than a unit. */
  boolean breathes() {
    return holds(LEAST_SHARE);
  }

  /** Whether the band has this share of the power, and moves by a unit or more. */
  boolean holds(float share) {
    return bandPower > 1 && bandPower > share * power;
  }

  float bandPower() {
    return bandPower;
  }

  /** Filtered noise can pass for breathing, but not for such a run of even breaths. */
  boolean regular() {
    return breathes() && alikeBreaths >= REGULAR_BREATHS;
  }

  void save(Packer state) {
    state.reals(memory).real(drift).real(bandDrift).real(power).real(bandPower).flag(inhaling);
    state.number(breathSamples).number(lastBreathSamples).number(alikeBreaths);
  }

  void restore(Unpacker state) {
    memory = state.reals();
    drift = state.real();
    bandDrift = state.real();
    power = state.real();
    bandPower = state.real();
    inhaling = state.flag();
    breathSamples = state.integer();
    lastBreathSamples = state.integer();
    alikeBreaths = state.integer();
  }
}
