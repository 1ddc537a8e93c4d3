package org.apneastream.signal.rhythm;

/**
 * How a window's normal intervals vary. A heart's follow breathing and slower swings, and yet never
 * glide.
 */
final class Variability {
  private static final int FEWEST_INTERVALS = 20;

  /** Independent numbers pass this about once in 3,000 windows: it is χ² with 8 degrees. */
  private static final double LEAST_ORDER = 29;

  /** Of the variance, the share that may lie in going long, short, long, short. */
  private static final double MOST_ALTERNATION = 0.3;

  /** Changes of direction for each beat. Breathing alone makes two in every breath. */
  private static final double FEWEST_TURNS = 0.2;

  /** The energy of the bends over that of the intervals, at 900 ms. */
  private static final double LEAST_ROUGHNESS = 0.04;

  /** A bend of no more than this is a straight line, but for rounding. */
  private static final int STRAIGHT_MILLIS = 3;

  // A cycle of apnea: its length, its standard deviation over the mean, and how near a sine it is.
  private static final double LONGEST_CYCLE_MILLIS = 75_000;
  private static final double DEEPEST_CYCLE = 0.17;
  private static final double CYCLE_RESIDUE = 0.1;
  private static final double CYCLE_LAG_MILLIS = 7000;
  private static final double BREATH_MILLIS = 4000;

  /** From their mean. */
  private final double[] swings;

  private final int count;
  private final double meanMillis;
  private final double energy;

  Variability(Intervals intervals) {
    swings = new double[intervals.count()];
    int normal = 0;
    long sum = 0;
    long squares = 0;
    for (int i = 0; i < swings.length; i++) {
      int millis = intervals.normalMillis(i);
      if (millis > 0) {
        swings[normal++] = millis;
        sum += millis;
        squares += (long) millis * millis;
      }
    }
    count = normal;
    meanMillis = (double) sum / count;
    energy = squares - sum * meanMillis;
    for (int i = 0; i < count; i++) {
      swings[i] -= meanMillis;
    }
  }

  boolean isAHearts() {
    if (count < FEWEST_INTERVALS) {
      return false;
    }
    if (glides()) {
      return !held() && isCycleOfApnea();
    }
    double[] clipped = clipped();
    return hasOrder(clipped) && !alternates(clipped);
  }

  /** The swings cut off at their mean size, lest a few premature beats drown the rest. */
  private double[] clipped() {
    double limit = 0;
    for (int i = 0; i < count; i++) {
      limit += Math.abs(swings[i]);
    }
    limit /= count;
    double[] clipped = new double[count];
    double sum = 0;
    for (int i = 0; i < count; i++) {
      clipped[i] = Math.max(-limit, Math.min(limit, swings[i]));
      sum += clipped[i];
    }
    double mean = sum / count;
    for (int i = 0; i < count; i++) {
      clipped[i] -= mean;
    }
    return clipped;
  }

  /** As the samples of a smooth signal do, or a counter, or a rate that was averaged. */
  private boolean glides() {
    double bendEnergy = 0;
    int straight = 0;
    int turns = 0;
    int direction = 0;
    int lastStep = (int) Math.rint(swings[1] - swings[0]);
    for (int i = 2; i < count; i++) {
      int step = (int) Math.rint(swings[i] - swings[i - 1]);
      int bend = step - lastStep;
      bendEnergy += bend * bend;
      straight += Math.abs(bend) <= STRAIGHT_MILLIS ? 1 : 0;
      int way = Integer.signum(step / 2);
      turns += (way * direction) >>> 31;
      direction = way == 0 ? direction : way;
      lastStep = step;
    }
    // The slower a heart, the more of a breath lies between two beats.
    double slowness = meanMillis / 900;
    return turns < FEWEST_TURNS * count
        || 5 * straight > 3 * count
        || bendEnergy < LEAST_ROUGHNESS * slowness * slowness * slowness * energy;
  }

  /** Whether two in three intervals repeat the last, as a rate does between its updates. */
  private boolean held() {
    int repeats = 0;
    for (int i = 1; i < count; i++) {
      repeats += Math.abs(swings[i] - swings[i - 1]) < 0.5 ? 1 : 0;
    }
    return 3 * repeats > 2 * count;
  }

  /** A heart that no longer follows each breath may still follow the cycle of apnea. */
  private boolean isCycleOfApnea() {
    int lag = Math.min(count / 4, (int) Math.round(CYCLE_LAG_MILLIS / meanMillis));
    // Sums over about a breath, which take out what breathing and jitter there is.
    int breath = Math.min(count / 4, (int) Math.round(BREATH_MILLIS / meanMillis));
    double[] slow = new double[count - breath + 1];
    for (int i = 0; i < slow.length; i++) {
      for (int k = 0; k < breath; k++) {
        slow[i] += swings[i + k];
      }
    }
    double period = Sine.fit(slow, lag).period();
    // A quarter of a period away, the second harmonic of a pulse wave shows most.
    Sine sine = Sine.fit(slow, (int) Math.round(Math.min(count, period) / 4));
    return sine.residue() < CYCLE_RESIDUE * sine.variance()
        && period * meanMillis < LONGEST_CYCLE_MILLIS
        && Math.sqrt(energy / count) < DEEPEST_CYCLE * meanMillis;
  }

  /**
   * Whether an interval tells anything of the next few (the Box-Pierce test). That a long one
   * precedes a short one does not count, since any clock's jitter does that.
   */
  private static boolean hasOrder(double[] series) {
    double squares = products(series, 0);
    double next = products(series, 1) / squares;
    double order = next > 0 ? series.length * next * next : 0;
    // Jitter also makes the other correlations scatter more.
    double scatter = next > 0 ? 1 : 1 + 6 * next * next;
    for (int lag = 2; lag <= Rhythm.BREATH_BEATS && order <= LEAST_ORDER; lag++) {
      double later = products(series, lag) / squares;
      order += series.length * later * later / scatter;
    }
    return order > LEAST_ORDER;
  }

  private static boolean alternates(double[] series) {
    double sum = 0;
    for (int i = 1; i < series.length; i += 2) {
      sum += series[i] - series[i - 1];
    }
    return sum * sum > MOST_ALTERNATION * series.length * products(series, 0);
  }

  private static double products(double[] series, int lag) {
    double sum = 0;
    for (int i = lag; i < series.length; i++) {
      sum += series[i] * series[i - lag];
    }
    return sum;
  }
}
