package org.apneastream.signal.filterbank;

import java.util.Arrays;
import org.apneastream.signal.outliers.Tachogram;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * The last six minutes in frames of 3 s, and the cycles in them. With each apnea the heart slows
 * and breathing fades; with the arousal both rebound.
 */
final class Cycles {
  static final int FEATURES = 76;

  private static final int MINUTE = 20;
  private static final int FRAMES = 6 * MINUTE;
  private static final int SAMPLES_A_FRAME = Tachogram.SAMPLES / MINUTE;

  /** Where the minute that is described begins. One more follows it. */
  private static final int NOW = FRAMES - 2 * MINUTE;

  /** Cycles of up to 90 s. */
  private static final int LONGEST_LAG = 30;

  /** The breathing filter and the envelope's mean delay it by this many frames. */
  private static final int ENVELOPE_DELAY = 2;

  // Frames are whole numbers of these steps, so that most take one byte of state.
  private static final float SWING_STEP = 1f / 1024;
  private static final float ENVELOPE_STEP = 1f / 32;

  /** The RR interval, as a share above or below its trend. */
  private final int[] swings = new int[FRAMES];

  /** The log of the breathing band's amplitude. */
  private final int[] envelopes = new int[FRAMES];

  private float lastPower;
  private float powerBeforeLast;

  /** Takes a minute of samples. The first of a stretch has a flat past. */
  void add(float[] tachogram, float[] breaths, boolean first) {
    System.arraycopy(swings, MINUTE, swings, 0, FRAMES - MINUTE);
    System.arraycopy(envelopes, MINUTE, envelopes, 0, FRAMES - MINUTE);
    if (first) {
      lastPower = Statistics.energy(breaths, 0, breaths.length) / breaths.length;
      powerBeforeLast = lastPower;
      Arrays.fill(envelopes, envelope(lastPower));
    }
    for (int frame = 0; frame < MINUTE; frame++) {
      int from = frame * SAMPLES_A_FRAME;
      float sum = 0;
      for (int i = from; i < from + SAMPLES_A_FRAME; i++) {
        sum += tachogram[i];
      }
      float power = Statistics.energy(breaths, from, from + SAMPLES_A_FRAME) / SAMPLES_A_FRAME;
      swings[FRAMES - MINUTE + frame] = Math.round(sum / SAMPLES_A_FRAME / SWING_STEP);
      envelopes[FRAMES - MINUTE + frame] = envelope((powerBeforeLast + lastPower + power) / 3);
      powerBeforeLast = lastPower;
      lastPower = power;
    }
  }

  private static int envelope(float power) {
    return Math.round(Statistics.log(power + 4e-6) / 2 / ENVELOPE_STEP);
  }

  /** Describes the minute before the newest. */
  float[] features() {
    float[] swing = new float[FRAMES];
    float[] envelope = new float[FRAMES];
    for (int i = 0; i < FRAMES; i++) {
      swing[i] = swings[i] * SWING_STEP;
      envelope[i] = envelopes[Math.min(FRAMES - 1, i + ENVELOPE_DELAY)] * ENVELOPE_STEP;
    }
    float[] quick = swing.clone();
    float[] swell = envelope.clone();
    Statistics.detrend(quick, 5, swell, MINUTE);
    FeatureRow row = new FeatureRow(FEATURES);

    float[] heart = around(quick, 1);
    float[] breath = around(swell, 1);
    float[] heartLikeness = Statistics.autocorrelation(heart, LONGEST_LAG);
    float[] breathLikeness = Statistics.autocorrelation(breath, LONGEST_LAG);
    addPeriodicity(heartLikeness, breathLikeness, row);
    row.pick(heartLikeness, 1, 2, 3, 4, 6, 8, 10, 13, 16, 20, 25);
    row.pick(breathLikeness, 2, 3, 4, 6, 8, 10, 13, 16, 20, 25);
    addCoupling(heart, breath, row);
    addPeriodicity(
        Statistics.autocorrelation(Statistics.centred(quick), LONGEST_LAG),
        Statistics.autocorrelation(Statistics.centred(swell), LONGEST_LAG),
        row);

    row.pick(Statistics.correlation(around(quick, 0), around(swell, 0), 2), 0, 2);
    row.pick(Statistics.correlation(around(swell, 0), around(quick, 0), 2), 2);
    addThisMinute(swing, envelope, swell, row);
    return row.complete();
  }

  /** The minute, and so many to each side, less their mean. */
  private static float[] around(float[] frames, int minutes) {
    return Statistics.centred(
        Arrays.copyOfRange(frames, NOW - minutes * MINUTE, NOW + (minutes + 1) * MINUTE));
  }

  /** How clearly each repeats at any period, and both at the same one. */
  private static void addPeriodicity(float[] heart, float[] breath, FeatureRow row) {
    float[] both = new float[heart.length];
    for (int lag = 0; lag < both.length; lag++) {
      both[lag] = heart[lag] + breath[lag];
    }
    row.add(recovery(heart));
    row.add(recovery(breath));
    row.pick(recovery(both), 0, 1);
  }

  /** An autocorrelation's rise from a trough within 40 s and at all; its trough; its period. */
  private static float[] recovery(float[] likeness) {
    float trough = likeness[1];
    float early = 0;
    float rise = 0;
    int period = 0;
    for (int lag = 1; lag < likeness.length; lag++) {
      trough = Math.min(trough, likeness[lag]);
      if (likeness[lag] - trough > rise) {
        rise = likeness[lag] - trough;
        period = lag;
      }
      early = lag <= 13 ? rise : early;
    }
    return new float[] {early, rise, trough, Statistics.log(period + 2)};
  }

  /** How breathing swells before and after the heart slows. */
  private static void addCoupling(float[] heart, float[] breath, FeatureRow row) {
    float[] after = Statistics.correlation(heart, breath, 8);
    float[] before = Statistics.correlation(breath, heart, 8);
    row.pick(after, 0, 2, 4, 6);
    row.pick(before, 2, 4, 6);
    row.add(
        Math.max(Statistics.greatest(after, 0, 9), Statistics.greatest(before, 0, 9)),
        Math.min(Statistics.least(after, 0, 9), Statistics.least(before, 0, 9)));
  }

  private static void addThisMinute(
      float[] swing, float[] envelope, float[] swell, FeatureRow row) {
    int end = NOW + MINUTE;
    float[] slope = new float[MINUTE];
    for (int i = 0; i < MINUTE; i++) {
      slope[i] = swing[NOW + i] - swing[NOW + i - 2];
    }
    addShape(around(swing, 0), row);
    addShape(Statistics.centred(slope), row);
    addShape(around(swell, 0), row);
    row.add(
        Statistics.log(Math.max(0, -Statistics.least(slope, 0, MINUTE)) + 0.005),
        Statistics.log(Math.max(0, Statistics.greatest(slope, 0, MINUTE)) + 0.005),
        Statistics.mean(Arrays.copyOfRange(envelope, NOW, end)),
        Statistics.least(envelope, NOW, end),
        Statistics.greatest(envelope, NOW, end),
        Math.max(-0.1f, Math.min(0.1f, Statistics.mean(Arrays.copyOfRange(swing, NOW, end)))));
    addHalves(swing, Statistics.deviation(swing) + 0.002f, row);
    addHalves(swell, Statistics.deviation(swell) + 0.02f, row);
  }

  /** Spread, skew and kurtosis. */
  private static void addShape(float[] centred, FeatureRow row) {
    float spread = Statistics.deviation(centred) + 0.002f;
    float third = 0;
    float fourth = 0;
    for (float value : centred) {
      float z = value / spread;
      third += z * z * z;
      fourth += z * z * z * z;
    }
    row.add(
        Statistics.log(spread),
        third / centred.length,
        Statistics.log(fourth / centred.length + 0.5));
  }

  /** Each half minute's range and level, which tell in which minute an event lies. */
  private static void addHalves(float[] frames, float spread, FeatureRow row) {
    for (int from = NOW; from < NOW + MINUTE; from += MINUTE / 2) {
      int to = from + MINUTE / 2;
      row.add(
          (Statistics.greatest(frames, from, to) - Statistics.least(frames, from, to)) / spread,
          Statistics.mean(Arrays.copyOfRange(frames, from, to)) / spread);
    }
  }

  /** Leaves out the oldest minute, which the next one displaces. */
  void save(Packer state) {
    state.real(lastPower).real(powerBeforeLast);
    for (int i = MINUTE; i < FRAMES; i++) {
      state
          .number(swings[i] - (i == MINUTE ? 0L : swings[i - 1]))
          .number(envelopes[i] - (i == MINUTE ? 0L : envelopes[i - 1]));
    }
  }

  void restore(Unpacker state) {
    lastPower = state.real();
    powerBeforeLast = state.real();
    for (int i = MINUTE; i < FRAMES; i++) {
      swings[i] = state.integer() + swings[i - 1];
      envelopes[i] = state.integer() + envelopes[i - 1];
    }
  }
}
