package org.apneastream.signal.nights;

import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * Estimated events per scorable hour, with the interval that held the clinical AHI on nine in ten
 * nights of training. All are rounded to one decimal, so that a printed 15.0 is never called mild.
 */
public record Ahi(float estimate, float low, float high) {
  public static Ahi of(double estimate, double spread) {
    return within(estimate, spread * errorScale(estimate));
  }

  /** With an interval that reaches so far to either side. */
  public static Ahi within(double estimate, double reach) {
    return new Ahi(
        rounded(estimate), rounded(Math.max(0, estimate - reach)), rounded(estimate + reach));
  }

  /** That a sleep test would find 15 or more, if the error is normal. */
  public float chance() {
    return high <= estimate
        ? (estimate >= 15 ? 1 : 0)
        : (float)
            new NormalDistribution(15, (high - estimate) / 1.645).cumulativeProbability(estimate);
  }

  /** On the learning nights, errors grow with the root of the estimate up to about 20. */
  public static double errorScale(double estimate) {
    return Math.sqrt(Math.min(estimate, 20) + 1);
  }

  private static float rounded(double value) {
    return Math.round(10 * value) / 10f;
  }
}
