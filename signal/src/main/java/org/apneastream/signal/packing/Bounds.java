package org.apneastream.signal.packing;

/** Range checks on the parameters in a model file. */
public final class Bounds {
  private Bounds() {}

  /** Refuses NaN too. */
  public static void check(String field, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "%s is %s; it must be from %s to %s"
              .formatted(field, plain(value), plain(least), plain(most)));
    }
  }

  private static String plain(double value) {
    return value == (long) value ? Long.toString((long) value) : Float.toString((float) value);
  }
}
