package org.apneastream.signal.internal.errors;

/**
 * The scale on which an AHI's errors are of one size: the logarithm of the AHI plus 10, which goes
 * on straight from an AHI of 20. Its shape was chosen with patients left out.
 */
public final class ErrorScale {
  private static final double OFFSET = 10;
  private static final double KNEE = 20;
  private static final double AT_KNEE = StrictMath.log(KNEE + OFFSET);

  /** A model misses more than it invents, so even on this scale its errors reach farther up. */
  private static final double SKEW = 1.1;

  /**
   * A spread of 1, on this scale. The size keeps the spreads of all format 1 model files
   * comparable: the default model has the same one as when the interval was symmetric.
   */
  private static final double SPREAD_UNIT = 0.1241;

  private ErrorScale() {}

  /** How far the second AHI lies above the first. */
  public static double distance(double fromAhi, double toAhi) {
    return position(toAhi) - position(fromAhi);
  }

  /** The AHI that lies so far above this one; at least 0. */
  public static double moved(double ahi, double distance) {
    double position = position(ahi) + distance;
    return position > AT_KNEE
        ? KNEE + (position - AT_KNEE) * (KNEE + OFFSET)
        : Math.max(0, StrictMath.exp(position) - OFFSET);
  }

  public static double low(double estimate, double spread) {
    return moved(estimate, -SPREAD_UNIT * spread);
  }

  public static double high(double estimate, double spread) {
    return moved(estimate, SKEW * SPREAD_UNIT * spread);
  }

  /** The least spread with which the estimate's interval holds the true AHI. */
  public static double spreadToReach(double estimate, double trueAhi) {
    double distance = distance(estimate, trueAhi);
    return (distance > 0 ? distance / SKEW : -distance) / SPREAD_UNIT;
  }

  private static double position(double ahi) {
    return ahi > KNEE
        ? AT_KNEE + (ahi - KNEE) / (KNEE + OFFSET)
        : StrictMath.log(Math.max(0, ahi) + OFFSET);
  }
}
