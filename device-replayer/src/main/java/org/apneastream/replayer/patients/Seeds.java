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
}
