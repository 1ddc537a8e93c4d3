package org.apneastream.signal.filterbank;

import java.util.Arrays;
import org.apneastream.signal.outliers.Tachogram;

/** How regular one minute's breathing is, as far as it shows in the heart rate. */
final class Breathing {
  static final int FEATURES = 19;

  private static final int THIRD = Tachogram.SAMPLES / 3;

  private Breathing() {}

  /**
   * Takes the minute's tachogram in two bands.
   *
   * @param breaths 0.2 to 0.7 Hz
   * @param wide 0.06 to 0.7 Hz, which holds slow breaths and the rhythm of blood pressure too
   */
  static float[] features(float[] breaths, float[] wide) {
    FeatureRow row = new FeatureRow(FEATURES);
    float[] likeness = Statistics.autocorrelation(breaths, 16);
    row.add(
        likeness[2],
        likeness[3],
        Statistics.least(likeness, 1, 17),
        Statistics.greatest(likeness, 5, 17),
        (float) Math.sqrt(Statistics.energy(likeness, 9, 17) / 8));

    // One 20 s of steady breaths, or of none, says more than the minute's average.
    float[] peaks = new float[3];
    float[] troughs = new float[3];
    for (int i = 0; i < 3; i++) {
      float[] part =
          Statistics.autocorrelation(Arrays.copyOfRange(breaths, i * THIRD, (i + 1) * THIRD), 12);
      peaks[i] = Statistics.greatest(part, 4, 13);
      troughs[i] = Statistics.least(part, 2, 13);
    }
    row.add(
        Statistics.least(peaks, 0, 3),
        Statistics.greatest(peaks, 0, 3),
        Statistics.least(troughs, 0, 3),
        Statistics.greatest(troughs, 0, 3));

    float[] slow = Statistics.autocorrelation(wide, 30);
    row.pick(slow, 4, 8, 12, 18);
    row.add(Statistics.greatest(slow, 14, 31));
    addBreathByBreath(breaths, row);
    return row.complete();
  }

  /** A breath runs from one upward zero crossing to the next. */
  private static void addBreathByBreath(float[] signal, FeatureRow row) {
    float[] logSeconds = new float[signal.length / 2];
    float[] logDepths = new float[signal.length / 2];
    int count = 0;
    float began = -1;
    float depth = 0;
    for (int i = 1; i < signal.length; i++) {
      if (signal[i - 1] < 0 && signal[i] >= 0) {
        float crossing = i - 1 + signal[i - 1] / (signal[i - 1] - signal[i]);
        if (began >= 0) {
          logSeconds[count] = Statistics.log((crossing - began) / Tachogram.HERTZ);
          logDepths[count++] = Statistics.log(depth + 0.002);
        }
        began = crossing;
        depth = 0;
      }
      depth = Math.max(depth, Math.abs(signal[i]));
    }
    logSeconds = Arrays.copyOf(logSeconds, Math.max(1, count));
    logDepths = Arrays.copyOf(logDepths, logSeconds.length);
    row.add(
        Statistics.mean(logSeconds),
        Statistics.log(Statistics.deviation(logSeconds) + 0.03),
        Statistics.log(meanStep(logSeconds) + 0.03),
        Statistics.deviation(logDepths),
        meanStep(logDepths));
  }

  private static float meanStep(float[] values) {
    float sum = 0;
    for (int i = 1; i < values.length; i++) {
      sum += Math.abs(values[i] - values[i - 1]);
    }
    return sum / values.length;
  }
}
