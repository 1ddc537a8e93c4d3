package org.apneastream.recordings.internal.ishne;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.signals.Signal;

/**
 * One lead's samples.
 *
 * @param offset of the file's first sample, in bytes
 * @param step the value of one digital unit
 */
record IshneSignal(
    Path file, long offset, int leads, int lead, double hertz, long length, double step)
    implements Signal {
  @Override
  public Scale scale() {
    return new Scale(step, 0);
  }

  /** The lowest value, which no upload can hold, is read as missing. */
  @Override
  public double[] read(long first, int count) throws BadFileException {
    int frameBytes = Short.BYTES * leads;
    try (FileChannel in = FileChannel.open(file)) {
      ShortBuffer frames =
          ByteBuffer.wrap(Signal.bytes(in, offset + first * frameBytes, count * frameBytes))
              .order(ByteOrder.LITTLE_ENDIAN)
              .asShortBuffer();
      double[] values = new double[count];
      for (int i = 0; i < count; i++) {
        short digital = frames.get(i * leads + lead);
        values[i] = digital == Short.MIN_VALUE ? Double.NaN : step * digital;
      }
      return values;
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
  }
}
