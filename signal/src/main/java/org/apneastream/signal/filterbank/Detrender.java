package org.apneastream.signal.filterbank;

import org.apneastream.signal.outliers.Tachogram;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** Turns a series into its share above or below its mean of about the last minute. */
final class Detrender {
  /** 0 until the series has had a value. */
  private float level;

  float level() {
    return level;
  }

  /** A minute without samples lies on the trend. */
  float[] remove(float[] samples) {
    float[] shares = new float[Tachogram.SAMPLES];
    if (level == 0 && samples.length > 0) {
      level = Statistics.mean(samples);
    }
    for (int i = 0; i < samples.length; i++) {
      level += (samples[i] - level) * (1f / Tachogram.SAMPLES);
      shares[i] = samples[i] / level - 1;
    }
    return shares;
  }

  void save(Packer state) {
    state.real(level);
  }

  void restore(Unpacker state) {
    level = state.real();
  }
}
