package org.apneastream.testing;

import java.util.Collections;
import java.util.List;

/** Figures that a test holds to a floor, and prints for the manual. */
public final class Measured {
  private Measured() {}

  /** Takes a flag for each minute. */
  public static double share(List<Boolean> flags, String of) {
    double share = Collections.frequency(flags, true) / (double) flags.size();
    System.out.printf("Measured: %s, %.1f%% of %d minutes%n", of, 100 * share, flags.size());
    return share;
  }
}
