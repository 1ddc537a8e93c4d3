package org.apneastream.recordings.wfdb;

import java.util.Arrays;
import java.util.Optional;

/** A way in which a WFDB signal file stores samples: so many in a block of so many bytes. */
enum SampleFormat {
  /** Each byte is a difference from the sample before it. */
  FORMAT_8(8, 1, 1, 32),
  FORMAT_16(16, 1, 2, 16),
  FORMAT_24(24, 1, 3, 24),
  FORMAT_32(32, 1, 4, 32),
  FORMAT_61(61, 1, 2, 16),
  FORMAT_80(80, 1, 1, 8),
  FORMAT_160(160, 1, 2, 16),
  FORMAT_212(212, 2, 3, 12),
  FORMAT_310(310, 3, 4, 10),
  FORMAT_311(311, 3, 4, 10);

  final int code;
  final int blockSamples;
  final int blockBytes;
  final int bits;

  SampleFormat(int code, int blockSamples, int blockBytes, int bits) {
    this.code = code;
    this.blockSamples = blockSamples;
    this.blockBytes = blockBytes;
    this.bits = bits;
  }

  /** The lowest value marks a missing sample. */
  int missing() {
    return -1 << (bits - 1);
  }

  /** Counts from the first block in the bytes. */
  int sample(byte[] bytes, int index) {
    int at = index / blockSamples * blockBytes;
    int nth = index % blockSamples;
    int word = 0;
    for (int i = 0; i < blockBytes; i++) {
      word |= (bytes[at + i] & 0xFF) << (8 * i);
    }
    int value =
        switch (this) {
          case FORMAT_8 -> (byte) word;
          case FORMAT_16, FORMAT_24, FORMAT_32 -> word;
          case FORMAT_61 -> Integer.reverseBytes(word) >> 16;
          case FORMAT_80, FORMAT_160 -> word + missing();
          // The middle byte holds the high bits of the first sample, and above them the second's.
          case FORMAT_212 -> nth == 0 ? word : ((word >> 4) & 0xF00) | (word >> 16);
          // The third sample is split over the top five bits of both halves.
          case FORMAT_310 ->
              nth < 2 ? word >> (1 + 16 * nth) : ((word >> 11) & 0x1F) | (word >>> 27 << 5);
          case FORMAT_311 -> word >> (10 * nth);
        };
    return value << (32 - bits) >> (32 - bits);
  }

  static Optional<SampleFormat> of(int code) {
    return Arrays.stream(values()).filter(format -> format.code == code).findFirst();
  }
}
