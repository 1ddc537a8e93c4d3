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
 */
public record CleanMinute(
    int minute,
    Quality quality,
    int heartRateBpm,
    float[] rrMillis,
    float[] rsMicrovolts,
    float[] rrEndsSeconds) {
  private static final Layout LAYOUT = new Layout("clean-minute", 1);

  private static final float[] UNTIMED = {};

  public CleanMinute(
      int minute, Quality quality, int heartRateBpm, float[] rrMillis, float[] rsMicrovolts) {
    this(minute, quality, heartRateBpm, rrMillis, rsMicrovolts, UNTIMED);
  }

  public void pack(Packer out) {
    LAYOUT.write(out);
    quality.pack(out.number(minute));
    out.number(heartRateBpm).reals(rrMillis).reals(rsMicrovolts).reals(rrEndsSeconds);
  }

  public static CleanMinute unpack(Unpacker in) {
    LAYOUT.read(in);
    return new CleanMinute(
        in.integer(), Quality.unpack(in), in.integer(), in.reals(), in.reals(), in.reals());
  }
}
