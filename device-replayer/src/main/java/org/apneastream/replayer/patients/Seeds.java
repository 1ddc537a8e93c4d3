package org.apneastream.replayer.patients;

import java.util.SplittableRandom;

/** Independent random streams from one seed. */
public final class Seeds {
  private Seeds() {}

  /** The same for the same numbers, and unrelated for any others. */
  public static SplittableRandom random(long... path) {
    long seed = 0;
    for (long step : path) {
      seed = new SplittableRandom(seed ^ step).nextLong();
    }
    return new SplittableRandom(seed);
  }

  /** From 0 to 1: the nth number of a seed's stream, without those before it. */
  static float uniform(long seed, long nth) {
    return (new SplittableRandom(seed + nth * 0x9E3779B97F4A7C15L).nextLong() >>> 40) * 0x1p-24f;
  }
}
