package org.apneastream.signal.stages;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * All that is kept of a minute.
 *
 * @param margin log-odds of apnea
 * @param rsScore smoothed share of RS energy in the apnea band; NaN without amplitudes
 * @param heartRateBpm 0 if unknown
 */
public record MinuteMargin(
    int minute, Quality quality, float margin, float rsScore, int heartRateBpm) {
  private static final Layout LAYOUT = new Layout("minute-margins", 1);

  public boolean apnea() {
    return margin >= 0;
  }

  public float probability() {
    return (float) (1 / (1 + StrictMath.exp(-margin)));
  }

  /** The probability as a night stores it. */
  public int percent() {
    return Math.round(100 * probability());
  }

  public boolean scorable() {
    return quality == Quality.OK;
  }

  public boolean hasRs() {
    return !Float.isNaN(rsScore);
  }

  public MinuteMargin at(int otherMinute) {
    return new MinuteMargin(otherMinute, quality, margin, rsScore, heartRateBpm);
  }

  public MinuteMargin withMargin(float otherMargin) {
    return new MinuteMargin(minute, quality, otherMargin, rsScore, heartRateBpm);
  }

  public MinuteMargin withQuality(Quality other) {
    return new MinuteMargin(minute, other, margin, rsScore, heartRateBpm);
  }

  /** Consecutive minutes take up to nine bytes each, or thirteen with RS. */
  public static void packAll(Collection<MinuteMargin> minutes, Packer out) {
    LAYOUT.write(out);
    out.number(minutes.size());
    int previous = 0;
    for (MinuteMargin next : minutes) {
      next.quality.pack(out.number(next.minute - previous));
      out.real(next.margin).flag(next.hasRs());
      if (next.hasRs()) {
        out.real(next.rsScore);
      }
      out.number(next.heartRateBpm);
      previous = next.minute;
    }
  }

  public static List<MinuteMargin> unpackAll(Unpacker in) {
    LAYOUT.read(in);
    int size = in.integer();
    List<MinuteMargin> minutes = new ArrayList<>(size);
    int minute = 0;
    for (int i = 0; i < size; i++) {
      minute += in.integer();
      minutes.add(
          new MinuteMargin(
              minute,
              Quality.unpack(in),
              in.real(),
              in.flag() ? in.real() : Float.NaN,
              in.integer()));
    }
    return minutes;
  }
}
