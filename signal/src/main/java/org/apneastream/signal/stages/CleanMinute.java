package org.apneastream.signal.stages;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** The series that a minute is scored from, with outliers removed. */
public record CleanMinute(int minute, Quality quality, float[] rrMillis, float[] rsMicrovolts) {

  public void pack(Packer out) {
    quality.pack(out.number(minute));
    out.reals(rrMillis).reals(rsMicrovolts);
  }

  public static CleanMinute unpack(Unpacker in) {
    return new CleanMinute(in.integer(), Quality.unpack(in), in.reals(), in.reals());
  }
}
