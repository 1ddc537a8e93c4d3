package org.apneastream.signal.stages;

import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * The series that a minute is scored from, with outliers removed.
 *
 * @param heartRateBpm 0 if unknown
 * @param rrEndsSeconds when each interval ends, from the minute's start; empty unless the method
 *     needs it
 * @param doubtful whether the minute alone does not show that the beats are a heart's
 */
public record CleanMinute(
    int minute,
    Quality quality,
    int heartRateBpm,
    float[] rrMillis,
    float[] rsMicrovolts,
    float[] rrEndsSeconds,
    boolean doubtful) {
  private static final Layout LAYOUT = new Layout("clean-minute", 2);

  private static final float[] UNTIMED = {};

  public CleanMinute(
      int minute, Quality quality, int heartRateBpm, float[] rrMillis, float[] rsMicrovolts) {
    this(minute, quality, heartRateBpm, rrMillis, rsMicrovolts, UNTIMED);
  }

  public CleanMinute(
      int minute,
      Quality quality,
      int heartRateBpm,
      float[] rrMillis,
      float[] rsMicrovolts,
      float[] rrEndsSeconds) {
    this(minute, quality, heartRateBpm, rrMillis, rsMicrovolts, rrEndsSeconds, false);
  }

  public void pack(Packer out) {
    LAYOUT.write(out);
    quality.pack(out.number(minute));
    out.number(heartRateBpm)
        .reals(rrMillis)
        .reals(rsMicrovolts)
        .reals(rrEndsSeconds)
        .flag(doubtful);
  }

  public static CleanMinute unpack(Unpacker in) {
    int version = LAYOUT.read(in);
    return new CleanMinute(
        in.integer(),
        Quality.unpack(in),
        in.integer(),
        in.reals(),
        in.reals(),
        in.reals(),
        version >= 2 && in.flag());
  }
}
