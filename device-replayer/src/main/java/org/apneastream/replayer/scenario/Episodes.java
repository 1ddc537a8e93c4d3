package org.apneastream.replayer.scenario;

import java.time.Duration;
import java.util.SplittableRandom;

/** Spells of some fault that come at random, as a Poisson process, and last at random. */
public final class Episodes {
  private static final double DAY_MILLIS = Duration.ofDays(1).toMillis();

  /** Far beyond any run, and far from overflow. */
  private static final double NEVER_MILLIS = 1e17;

  /** The longest spell, in mean spells. */
  private static final int LONGEST = 4;

  private final float perDay;
  private final float meanMillis;
  private long fromMillis;
  private long untilMillis;

  public Episodes(double perDay, double meanMillis, long startMillis, SplittableRandom random) {
    this.perDay = (float) perDay;
    this.meanMillis = (float) meanMillis;
    untilMillis = startMillis;
    next(random);
  }

  /** The wait for the next of some events that come so many times a day. */
  public static long waitMillis(double perDay, SplittableRandom random) {
    return (long)
        (perDay == 0
            ? NEVER_MILLIS
            : Math.min(NEVER_MILLIS, exponential(random) * DAY_MILLIS / perDay));
  }

  private static double exponential(SplittableRandom random) {
    return -StrictMath.log(1 - random.nextDouble());
  }

  private void next(SplittableRandom random) {
    fromMillis = untilMillis + waitMillis(perDay, random);
    untilMillis = fromMillis + (long) (meanMillis * Math.min(LONGEST, exponential(random)));
  }

  /** Moves on to the first spell that ends after this time, and returns its start. */
  public long startOfNext(long millis, SplittableRandom random) {
    while (untilMillis <= millis) {
      next(random);
    }
    return fromMillis;
  }

  /** Of the spell that {@link #startOfNext} moved to. */
  public long endMillis() {
    return untilMillis;
  }
}
