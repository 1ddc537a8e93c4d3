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
    Row row = new Row(FEATURES);
    float[] likeness = Series.autocorrelation(breaths, 16);
    row.add(
        likeness[2],
        likeness[3],
        Series.least(likeness, 1, 17),
        Series.greatest(likeness, 5, 17),
        (float) Math.sqrt(Series.energy(likeness, 9, 17) / 8));

    // One 20 s of steady breaths, or of none, says more than the minute's average.
    float[] peaks = new float[3];
    float[] troughs = new float[3];
    for (int i = 0; i < 3; i++) {
      float[] part =
          Series.autocorrelation(Arrays.copyOfRange(breaths, i * THIRD, (i + 1) * THIRD), 12);
      peaks[i] = Series.greatest(part, 4, 13);
      troughs[i] = Series.least(part, 2, 13);
    }
    row.add(
        Series.least(peaks, 0, 3),
        Series.greatest(peaks, 0, 3),
        Series.least(troughs, 0, 3),
        Series.greatest(troughs, 0, 3));

    float[] slow = Series.autocorrelation(wide, 30);
    row.pick(slow, 4, 8, 12, 18);
    row.add(Series.greatest(slow, 14, 31));
    addBreathByBreath(breaths, row);
    return row.complete();
  }

  /** A breath runs from one upward zero crossing to the next. */
  private static void addBreathByBreath(float[] signal, Row row) {
    float[] logSeconds = new float[signal.length / 2];
    float[] logDepths = new float[signal.length / 2];
    int count = 0;
    float began = -1;
    float depth = 0;
    for (int i = 1; i < signal.length; i++) {
      if (signal[i - 1] < 0 && signal[i] >= 0) {
        float crossing = i - 1 + signal[i - 1] / (signal[i - 1] - signal[i]);
        if (began >= 0) {
          logSeconds[count] = Series.log((crossing - began) / Tachogram.HERTZ);
          logDepths[count++] = Series.log(depth + 0.002);
        }
        began = crossing;
        depth = 0;
      }
      depth = Math.max(depth, Math.abs(signal[i]));
    }
    logSeconds = Arrays.copyOf(logSeconds, Math.max(1, count));
    logDepths = Arrays.copyOf(logDepths, logSeconds.length);
    row.add(
        Series.mean(logSeconds),
        Series.log(Series.deviation(logSeconds) + 0.03),
        Series.log(meanStep(logSeconds) + 0.03),
        Series.deviation(logDepths),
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
