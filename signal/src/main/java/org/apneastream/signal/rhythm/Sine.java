package org.apneastream.signal.rhythm;

/**
 * How well a series is one sine. In a sine, the two values a lag before and after any value add up
 * to a fixed multiple of it, which gives the period.
 *
 * @param period in values; infinite if the series does not swing back
 * @param residue the mean square of what that rule leaves unexplained
 */
record Sine(double period, double variance, double residue) {
  /** Takes more values than twice the lag. */
  static Sine fit(double[] values, int lag) {
    int count = values.length;
    double centres = 0;
    double sides = 0;
    double centreSquares = 0;
    double sideSquares = 0;
    double products = 0;
    for (int i = lag; i < count - lag; i++) {
      double side = values[i - lag] + values[i + lag];
      centres += values[i];
      sides += side;
      centreSquares += values[i] * values[i];
      sideSquares += side * side;
      products += values[i] * side;
    }
    int n = count - 2 * lag;
    double variance = (centreSquares - centres * centres / n) / n;
    double covariance = (products - centres * sides / n) / n;
    double multiple = variance > 0 ? covariance / variance : 2;
    return new Sine(
        2 * Math.PI * lag / StrictMath.acos(Math.max(-1, Math.min(1, multiple / 2))),
        variance,
        (sideSquares - sides * sides / n) / n - multiple * covariance);
  }
}
