package org.apneastream.recordings.signals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.apneastream.recordings.files.BadFileException;
import org.jspecify.annotations.Nullable;

/** One channel of a file. It reads at each call, and holds no samples. */
public interface Signal {
  /** What a physical value is: {@code zero} and so many steps. */
  record Scale(double step, double zero) {}

  double hertz();

  long length();

  /** The file's own, if its values fit 16 bits; else null. */
  @Nullable Scale scale();

  /** Physical values, NaN where one is missing. The range lies within the signal. */
  double[] read(long first, int count) throws BadFileException;

  /** Whether the range is known to lie wholly in a gap. */
  default boolean lacks(long first, long count) {
    return false;
  }

  default long endMillis() {
    return Math.round(length() * 1000 / hertz());
  }

  /** So many bytes of a file, with zeros beyond its end. */
  static byte[] bytes(FileChannel file, long position, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count);
    while (bytes.hasRemaining() && file.read(bytes, position + bytes.position()) >= 0) {}
    return bytes.array();
  }
}
