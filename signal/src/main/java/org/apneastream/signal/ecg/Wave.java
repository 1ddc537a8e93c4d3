package org.apneastream.signal.ecg;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * A burst of steep slopes, which may be a QRS complex.
 *
 * @param strength the wavelets' modulus around it
 * @param steepness their greatest modulus at the fine scale
 * @param background the strength between the waves around it
 * @param up its delineation if R points up
 * @param down and if R points down, as in an inverted lead
 */
record Wave(long millis, int strength, int steepness, int background, Peak up, Peak down) {

  /**
   * An R peak.
   *
   * @param height from the baseline
   * @param depth from R to the S that follows
   */
  record Peak(int offsetMillis, int height, int depth) {
    private void pack(Packer out) {
      out.number(offsetMillis).number(height).number(depth);
    }

    private static Peak unpack(Unpacker in) {
      return new Peak(in.integer(), in.integer(), in.integer());
    }
  }

  /** From -1, if it only points down, to 1. */
  float leaning() {
    return (up.height - down.height) / (Math.abs(up.height) + Math.abs(down.height) + 1f);
  }

  double contrast() {
    return strength / (background + 1.0);
  }

  void pack(Packer out) {
    up.pack(out.number(millis).number(strength).number(steepness).number(background));
    down.pack(out);
  }

  static Wave unpack(Unpacker in) {
    return new Wave(
        in.number(), in.integer(), in.integer(), in.integer(), Peak.unpack(in), Peak.unpack(in));
  }
}
