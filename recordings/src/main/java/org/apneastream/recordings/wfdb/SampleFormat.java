package org.apneastream.recordings.wfdb;

import java.util.Arrays;
import java.util.Optional;
import org.apneastream.signal.stages.Samples;

/** A way in which a WFDB signal file stores samples: so many in a block of so many bytes. */
enum SampleFormat {
  FORMAT_16(16, 1, 2) {
    @Override
    short sample(byte[] bytes, int index) {
      return (short) ((bytes[2 * index] & 0xFF) | (bytes[2 * index + 1] << 8));
    }
  },

  /** The middle byte holds the high bits of the first sample, and above them the second's. */
  FORMAT_212(212, 2, 3) {
    @Override
    short sample(byte[] bytes, int index) {
      int block = index / 2 * 3;
      int high = (byte) (index % 2 == 0 ? bytes[block + 1] << 4 : bytes[block + 1]) >> 4;
      int value = (high << 8) | (bytes[block + 2 * (index % 2)] & 0xFF);
      return value == -2048 ? Samples.MISSING : (short) value;
    }
  };

  final int code;
  final int blockSamples;
  final int blockBytes;

  SampleFormat(int code, int blockSamples, int blockBytes) {
    this.code = code;
    this.blockSamples = blockSamples;
    this.blockBytes = blockBytes;
  }

  /** Counts from the first block in the bytes. */
  abstract short sample(byte[] bytes, int index);

  static Optional<SampleFormat> of(int code) {
    return Arrays.stream(values()).filter(format -> format.code == code).findFirst();
  }
}
