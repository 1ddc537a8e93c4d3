package org.apneastream.signal.nights;

import org.apneastream.signal.internal.errors.ErrorScale;

/**
 * Estimated events per scorable hour, with the interval that holds a sleep test's AHI on nine in
 * ten nights. All are rounded to one decimal, so that a printed 15.0 is never called mild.
 */
public record Ahi(float estimate, float low, float high) {
  private static final float MODERATE = 15;

  /** That the true AHI lies on this side of one end of a 90% interval. */
  private static final double ODDS_AT_END = 19;

  /** With a model's interval, which reaches farther up than down. */
  public static Ahi of(double estimate, double spread) {
    return between(estimate, ErrorScale.low(estimate, spread), ErrorScale.high(estimate, spread));
  }

  /** With an interval that reaches so far to either side. */
  public static Ahi within(double estimate, double reach) {
    return between(estimate, Math.max(0, estimate - reach), estimate + reach);
  }

  /** Rounds all three. */
  public static Ahi between(double estimate, double low, double high) {
    return new Ahi(rounded(estimate), rounded(low), rounded(high));
  }

  /**
   * That a sleep test would find 15 or more, in a sleep clinic's patient. It is one half where the
   * estimate is 15, 5% where the interval ends there, and 95% where it begins there. The log-odds
   * are straight on the scale of the errors, since those have longer tails than a normal curve.
   */
  public float chance() {
    double reach = Math.abs(ErrorScale.distance(estimate, estimate >= MODERATE ? low : high));
    if (reach == 0) {
      return estimate >= MODERATE ? 1 : 0;
    }
    return (float)
        (1 / (1 + StrictMath.pow(ODDS_AT_END, ErrorScale.distance(estimate, MODERATE) / reach)));
  }

  /**
   * What a spread is multiplied by for a symmetric interval.
   *
   * @deprecated The errors are skewed; {@link #of} gives the interval.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static double errorScale(double estimate) {
    return Math.sqrt(Math.min(estimate, 20) + 1);
  }

  private static float rounded(double value) {
    return Math.round(10 * value) / 10f;
  }
}
