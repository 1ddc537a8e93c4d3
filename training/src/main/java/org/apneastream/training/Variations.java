package org.apneastream.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apneastream.signal.filterbank.MinuteFeatures;
import org.apneastream.signal.outliers.BeatWindows;
import org.apneastream.signal.outliers.Tachogram;
import org.apneastream.signal.smoothing.Surroundings;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.MinuteScores;

/**
 * One night's features as recorded, and as another device or a like patient might have given them.
 * Learning from all of them keeps the model from leaning on what marks a dataset.
 *
 * @param features by variation and minute; the night itself comes first, and twice
 * @param rsScores by minute, smoothed as the model has them
 */
record Variations(List<float[][]> features, float[] rsScores) {
  private static final int OF_EACH_KIND = 2;

  /** Jitter drowns the breathing band, so the model must often do without it. */
  private static final int BADLY_TIMED = 4;

  /** Samples in the moving mean that parts the slow swings from breathing. */
  private static final int SLOW_REACH = 6;

  static Variations of(Beats beats) {
    Random random = new Random(Arrays.hashCode(beats.timesMillis()));
    List<CleanMinute> recorded = clean(beats);
    List<MinuteScores> scores = describe(recorded);
    List<float[][]> features = new ArrayList<>(List.of(rows(scores), rows(scores)));
    for (int i = 0; i < OF_EACH_KIND; i++) {
      Beats jittered = Faults.moved(beats, 12 * random.nextDouble(), 0, random);
      features.add(
          rows(
              describe(
                  clean(Faults.missedAndExtra(jittered, i * 0.03 * random.nextDouble(), random)))));
      features.add(
          rows(describe(clean(Faults.moved(beats, 0, random.nextInt(30_000) - 15_000L, random)))));
      features.add(rows(describe(rescaled(recorded, random))));
    }
    for (int i = 0; i < BADLY_TIMED; i++) {
      features.add(
          rows(
              describe(
                  clean(
                      Faults.moved(
                          beats,
                          6 + 7 * random.nextDouble(),
                          random.nextInt(10_000) - 5000L,
                          random)))));
    }
    List<MinuteScores> rs =
        new Surroundings(0)
            .run(
                scores.stream()
                    .map(
                        minute ->
                            minute.withValues(
                                new float[] {minute.values()[MinuteFeatures.FEATURES]}))
                    .toList());
    float[] rsScores = new float[rs.size()];
    rs.forEach(minute -> rsScores[minute.minute()] = minute.values()[0]);
    return new Variations(features, rsScores);
  }

  private static List<CleanMinute> clean(Beats beats) {
    return new BeatWindows(new Tachogram()).run(List.of(beats));
  }

  private static List<MinuteScores> describe(List<CleanMinute> minutes) {
    return new MinuteFeatures(UnaryOperator.identity()).run(minutes);
  }

  private static float[][] rows(List<MinuteScores> minutes) {
    return minutes.stream().map(MinuteScores::values).toArray(float[][]::new);
  }

  /** A heart that beats faster or slower, and swings more or less with apnea and with breaths. */
  private static List<CleanMinute> rescaled(List<CleanMinute> minutes, Random random) {
    double[] logs =
        minutes.stream()
            .flatMapToDouble(
                minute ->
                    IntStream.range(0, minute.rrMillis().length)
                        .mapToDouble(i -> StrictMath.log(minute.rrMillis()[i])))
            .toArray();
    double mean = Arrays.stream(logs).average().orElse(0);
    double level = mean + 0.1 * random.nextGaussian();
    double slowGain = StrictMath.exp(0.3 * random.nextGaussian() - 0.1);
    double breathGain = slowGain * StrictMath.exp(0.25 * random.nextGaussian());
    List<CleanMinute> result = new ArrayList<>();
    int at = 0;
    for (CleanMinute minute : minutes) {
      float[] rr = new float[minute.rrMillis().length];
      for (int i = 0; i < rr.length; i++, at++) {
        double slow = slowPart(logs, at);
        rr[i] =
            (float)
                StrictMath.exp(level + slowGain * (slow - mean) + breathGain * (logs[at] - slow));
      }
      result.add(
          new CleanMinute(
              minute.minute(), minute.quality(), minute.heartRateBpm(), rr, minute.rsMicrovolts()));
    }
    return result;
  }

  /** A triangular mean. */
  private static double slowPart(double[] values, int centre) {
    double sum = 0;
    for (int offset = -SLOW_REACH; offset <= SLOW_REACH; offset++) {
      sum +=
          (SLOW_REACH + 1 - Math.abs(offset))
              * values[Math.max(0, Math.min(values.length - 1, centre + offset))];
    }
    return sum / ((SLOW_REACH + 1) * (SLOW_REACH + 1));
  }
}
