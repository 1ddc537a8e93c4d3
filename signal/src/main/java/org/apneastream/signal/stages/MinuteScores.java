package org.apneastream.signal.stages;

import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** A minute's scores, raw or smoothed. The method gives their order; NaN is a missing one. */
public record MinuteScores(int minute, Quality quality, int heartRateBpm, float[] values) {
  private static final Layout LAYOUT = new Layout("minute-scores", 1);

  public MinuteScores withValues(float[] others) {
    return new MinuteScores(minute, quality, heartRateBpm, others);
  }

  public void pack(Packer out) {
    LAYOUT.write(out);
    quality.pack(out.number(minute));
    out.number(heartRateBpm).reals(values);
  }

  public static MinuteScores unpack(Unpacker in) {
    LAYOUT.read(in);
    return new MinuteScores(in.integer(), Quality.unpack(in), in.integer(), in.reals());
  }
}
