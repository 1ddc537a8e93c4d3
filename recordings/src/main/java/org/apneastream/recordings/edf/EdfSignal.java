package org.apneastream.recordings.edf;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.signals.Signal;
import org.jspecify.annotations.Nullable;

/** One signal's samples, with the file's records end to end. */
record EdfSignal(Path file, EdfHeader header, EdfHeader.Entry entry) implements Signal {
  @Override
  public double hertz() {
    return entry.samples() / header.recordSeconds();
  }

  @Override
  public long length() {
    return header.records() * entry.samples();
  }

  @Override
  public @Nullable Scale scale() {
    return header.sampleBytes() == 2 && scaled()
        ? new Scale(Math.abs(entry.step()), entry.zero())
        : null;
  }

  private boolean scaled() {
    return Double.isFinite(entry.step()) && entry.step() != 0;
  }

  /** A channel without a range is flat. */
  @Override
  public double[] read(long first, int count) throws BadFileException {
    double[] values = new double[count];
    int width = header.sampleBytes();
    try (FileChannel in = FileChannel.open(file)) {
      for (int done = 0; done < count && scaled(); ) {
        int within = (int) ((first + done) % entry.samples());
        byte[] bytes =
            Signal.bytes(
                in,
                header.position((first + done) / entry.samples())
                    + entry.offset()
                    + (long) width * within,
                width * Math.min(count - done, entry.samples() - within));
        for (int at = 0; at < bytes.length; at += width) {
          int digital = width == 2 ? bytes[at + 1] : (bytes[at + 2] << 8) | (bytes[at + 1] & 0xFF);
          values[done++] = entry.zero() + entry.step() * ((digital << 8) | (bytes[at] & 0xFF));
        }
      }
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
    return values;
  }
}
