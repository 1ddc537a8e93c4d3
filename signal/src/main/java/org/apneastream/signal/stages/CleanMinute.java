package org.apneastream.signal.stages;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * The series that a minute is scored from, with outliers removed.
 *
 * @param heartRateBpm 0 if unknown
 */
public record CleanMinute(
    int minute, Quality quality, int heartRateBpm, float[] rrMillis, float[] rsMicrovolts) {

  public void pack(Packer out) {
    quality.pack(out.number(minute));
    out.number(heartRateBpm).reals(rrMillis).reals(rsMicrovolts);
  }

  public static CleanMinute unpack(Unpacker in) {
    return new CleanMinute(in.integer(), Quality.unpack(in), in.integer(), in.reals(), in.reals());
  }
}
