package org.apneastream.recordings.text;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.IntStream;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.signals.Signal;
import org.jspecify.annotations.Nullable;

/**
 * A column of samples, parsed once into a temporary file. That file has no name from the moment it
 * is open, and the system frees it when this is collected.
 */
record SpooledSignal(Path source, FileChannel spool, double hertz, long length) implements Signal {
  /**
   * Takes a time axis, or else the rate. With an axis, the rate is measured over the whole file.
   */
  static Signal read(
      TableLayout layout,
      Column column,
      @Nullable TimeAxis axis,
      double givenHertz,
      ReadOptions options)
      throws BadFileException {
    try (Rows rows = new Rows(layout, options)) {
      FileChannel spool =
          FileChannel.open(
              Files.createTempFile("apneastream", ".samples"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(spool), 1 << 16));
      SampleClock clock = axis == null ? null : new SampleClock(layout.file(), axis);
      long count = 0;
      for (; rows.next(); count++) {
        out.writeFloat((float) rows.value(column.index()));
        if (clock != null) {
          clock.take(count, rows);
        }
      }
      out.flush();
      return clock == null
          ? new SpooledSignal(layout.file(), spool, givenHertz, count)
          : clock.place(new SpooledSignal(layout.file(), spool, clock.hertz(), count));
    } catch (IOException e) {
      throw new BadFileException(
          layout.file(), "its samples cannot be held in a temporary file: " + e.getMessage());
    }
  }

  @Override
  public @Nullable Scale scale() {
    return null;
  }

  @Override
  public double[] read(long first, int count) throws BadFileException {
    try {
      FloatBuffer floats =
          ByteBuffer.wrap(Signal.bytes(spool, Float.BYTES * first, Float.BYTES * count))
              .asFloatBuffer();
      return IntStream.range(0, count).mapToDouble(floats::get).toArray();
    } catch (IOException e) {
      throw BadFileException.unreadable(source, e);
    }
  }
}
