package org.apneastream.recordings.text;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apneastream.recordings.internal.Series;

/** Tells a row of beat intervals from what only has their size. */
final class Tachograms {
  private static final int STRETCH_BEATS = 30;
  private static final int FEWEST_TO_JUDGE = 2000;

  /** Of one change with the next. In 1,379 stretches of the public cohorts it stays under 0.5. */
  private static final double MOST_LIKENESS_OF_CHANGES = 0.8;

  /** Independent changes pass this once in 10,000 files: it is χ² with 7 degrees. */
  private static final double LEAST_ORDER = 30;

  private Tachograms() {}

  /** Whether the steps keep one pace in every stretch, as a logger's do. A heart's pace drifts. */
  static boolean isClockwork(double[] steps) {
    double[] paces = paces(steps);
    return paces.length >= 8
        ? Series.quantile(paces, 0.9) < 1.006 * Series.quantile(paces, 0.1)
        : steps.length >= STRETCH_BEATS
            && Series.quantile(steps, 0.9) <= 1.01 * Series.quantile(steps, 0.1);
  }

  /** Whether the values glide, wander or swing as a sensor's samples do, and no heart does. */
  static boolean areSamples(double[] values) {
    if (values.length < FEWEST_TO_JUDGE) {
      return false;
    }
    double[] changes = Series.steps(values);
    // Breathing and blood pressure tie a heart's changes to those of the beats before.
    double order =
        changes.length
            * IntStream.rangeClosed(2, 8)
                .mapToDouble(lag -> Math.pow(Series.autocorrelation(changes, lag), 2))
                .sum();
    double swing = Series.deviation(values);
    return Series.autocorrelation(changes, 1) > MOST_LIKENESS_OF_CHANGES
        || (Series.autocorrelation(values, 1) > 0.96 && order < LEAST_ORDER)
        || (swing > 0.08 * Series.mean(values) && Series.deviation(paces(values)) < 0.1 * swing);
  }

  /** Whether each is a minute divided by a whole number, as few true intervals are. */
  static boolean areOfWholePulseRates(double[] millis) {
    return millis.length >= 100
        && Arrays.stream(millis).distinct().limit(5).count() == 5
        && Arrays.stream(millis)
            .allMatch(value -> Math.abs(60_000 / Math.rint(60_000 / value) - value) < 1);
  }

  private static double[] paces(double[] values) {
    return IntStream.range(0, values.length / STRETCH_BEATS)
        .mapToDouble(
            i ->
                Series.mean(Arrays.copyOfRange(values, i * STRETCH_BEATS, (i + 1) * STRETCH_BEATS)))
        .toArray();
  }
}
