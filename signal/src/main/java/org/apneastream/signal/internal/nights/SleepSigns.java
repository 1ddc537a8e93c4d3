package org.apneastream.signal.internal.nights;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.signal.stages.MinuteMargin;

/**
 * What each minute's heartbeats say for sleep, in log-odds. A sleeper's rate is low and changes
 * little from minute to minute, and apneas, which raise it, occur only in sleep. The weights begin
 * * from logistic fits that told the learning nights from the daytime of nine Holters, and were
 * tuned on the same.
 */
final class SleepSigns {
  /** Minutes to either side that a minute is judged with. */
  private static final int REACH = 7;

  /**
   * A step of the rate counts for no more than this, so that one arousal is not a restless hour.
   */
  private static final double LARGEST_STEP = 0.08;

  /** No minute outweighs more than a few others. */
  private static final double STRONGEST = 3;

  /** The share of a day's minutes that lie at or under its resting rate. */
  private static final double RESTING_SHARE = 0.15;

  private static final double TRUSTED_APNEA_SHARE = 0.2;

  private static final double USUAL_LEVEL = StrictMath.log(70);

  /** The logarithm of the median rate about each minute; NaN where the minute has no rate. */
  private final double[] levels;

  private final double[] steps;
  private final double[] apneaShares;

  /** Takes a night in order. Its minutes are the indexes of the other methods. */
  SleepSigns(List<MinuteMargin> night) {
    int length = night.get(night.size() - 1).minute() + 1;
    double[] rates = new double[length];
    Arrays.fill(rates, Double.NaN);
    BitSet apnea = new BitSet();
    for (MinuteMargin minute : night) {
      if (minute.heartRateBpm() > 0) {
        rates[minute.minute()] = StrictMath.log(minute.heartRateBpm());
      }
      apnea.set(minute.minute(), minute.scorable() && minute.apnea());
    }
    levels = rates.clone();
    steps = new double[length];
    apneaShares = new double[length];
    double[] near = new double[2 * REACH + 1];
    for (int i = 0; i < length; i++) {
      if (Double.isNaN(rates[i])) {
        continue;
      }
      int known = 0;
      int pairs = 0;
      for (int k = Math.max(0, i - REACH); k <= Math.min(length - 1, i + REACH); k++) {
        apneaShares[i] += apnea.get(k) ? 1.0 / near.length : 0;
        if (!Double.isNaN(rates[k])) {
          near[known++] = rates[k];
          if (k > 0 && !Double.isNaN(rates[k - 1])) {
            steps[i] += Math.min(LARGEST_STEP, Math.abs(rates[k] - rates[k - 1]));
            pairs++;
          }
        }
      }
      Arrays.sort(near, 0, known);
      levels[i] = near[(known - 1) / 2];
      steps[i] /= Math.max(1, pairs);
    }
  }

  boolean hasRate(int minute) {
    return !Double.isNaN(levels[minute]);
  }

  int withRate(int from, int to) {
    return (int) rated(from, to).count();
  }

  /** The level of the quietest hours between these minutes, some of which have a rate. */
  double restingLevel(int from, int to) {
    return level(from, to, RESTING_SHARE);
  }

  /** The median rate of one run of minutes over that of another. Both have minutes with a rate. */
  double rateRatio(int from, int to, int otherFrom, int otherTo) {
    return StrictMath.exp(level(from, to, 0.5) - level(otherFrom, otherTo, 0.5));
  }

  private double level(int from, int to, double share) {
    double[] sorted = rated(from, to).mapToDouble(minute -> levels[minute]).sorted().toArray();
    return sorted[(int) (share * (sorted.length - 1))];
  }

  /**
   * For a minute with a rate, against the same person's resting level.
   *
   * @param apneaTrust from 0 to 1: how far this person's apnea minutes are to be believed
   */
  double againstRest(int minute, double restingLevel, double apneaTrust) {
    double above = Math.max(0, levels[minute] - restingLevel);
    return bounded(
        3.5
            - 22 * Math.min(above, 0.3)
            - 70 * steps[minute]
            + 3 * apneaTrust * apneaShares[minute]);
  }

  /**
   * The model finds some apnea by day that is none, so it is believed only of one who has it at
   * rest too.
   */
  double apneaTrust(int restFrom, int restTo) {
    return Math.min(
        1,
        rated(restFrom, restTo).mapToDouble(minute -> apneaShares[minute]).average().orElse(0)
            / TRUSTED_APNEA_SHARE);
  }

  /** The mean over a run, against people at large, for want of a contrast. NaN without rates. */
  double againstOthers(int from, int to) {
    return rated(from, to)
        .mapToDouble(
            i ->
                bounded(3.5 - 14 * (levels[i] - USUAL_LEVEL) - 110 * steps[i] + 8 * apneaShares[i]))
        .average()
        .orElse(Double.NaN);
  }

  private IntStream rated(int from, int to) {
    return IntStream.range(from, to).filter(this::hasRate);
  }

  private static double bounded(double logOdds) {
    return Math.max(-STRONGEST, Math.min(STRONGEST, logOdds));
  }
}
