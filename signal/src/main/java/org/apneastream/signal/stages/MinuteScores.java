package org.apneastream.signal.stages;

import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * A minute's scores, raw or smoothed. The method gives their order; NaN is a missing one.
 *
 * @param doubtful as {@link CleanMinute} has it, until smoothing has settled the quality
 */
public record MinuteScores(
    int minute, Quality quality, int heartRateBpm, float[] values, boolean doubtful) {
  private static final Layout LAYOUT = new Layout("minute-scores", 2);

  public MinuteScores(int minute, Quality quality, int heartRateBpm, float[] values) {
    this(minute, quality, heartRateBpm, values, false);
  }

  public MinuteScores withValues(float[] others) {
    return new MinuteScores(minute, quality, heartRateBpm, others, doubtful);
  }

  public void pack(Packer out) {
    LAYOUT.write(out);
    quality.pack(out.number(minute));
    out.number(heartRateBpm).reals(values).flag(doubtful);
  }

  public static MinuteScores unpack(Unpacker in) {
    int version = LAYOUT.read(in);
    return new MinuteScores(
        in.integer(), Quality.unpack(in), in.integer(), in.reals(), version >= 2 && in.flag());
  }
}
