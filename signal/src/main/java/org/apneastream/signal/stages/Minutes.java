package org.apneastream.signal.stages;

/** Minute arithmetic. Minute 0 is a recording's first 60 seconds. */
public final class Minutes {
  public static final long MILLIS = 60_000;

  private Minutes() {}

  /** The first minute that begins at or after this time. */
  public static int firstFrom(long millis) {
    return Math.toIntExact(-Math.floorDiv(-millis, MILLIS));
  }
}
