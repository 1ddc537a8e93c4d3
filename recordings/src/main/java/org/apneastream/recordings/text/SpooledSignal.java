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
import java.util.List;
import java.util.regex.Pattern;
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
  private static final Pattern WHOLE = Pattern.compile("[^.,]*");

  /**
   * Takes a time axis, or else the rate. With an axis, the rate is measured over the whole file.
   */
  static Signal read(
      Evidence evidence,
      Column column,
      @Nullable TimeAxis axis,
      double givenHertz,
      ReadOptions options)
      throws BadFileException {
    TableLayout layout = evidence.layout();
    boolean grouped = groupsThousands(evidence, column);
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
        boolean thousands = grouped && !WHOLE.matcher(rows.text(column.index())).matches();
        out.writeFloat((float) (rows.value(column.index()) * (thousands ? 1000 : 1)));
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

  /** Among whole numbers such as 987, 1,007 and 1.007 both mean 1007. */
  private static boolean groupsThousands(Evidence evidence, Column column) {
    List<String> cells =
        evidence.rows().stream()
            .filter(row -> column.index() < row.size())
            .map(row -> row.get(column.index()))
            .toList();
    List<String> marked = cells.stream().filter(cell -> !WHOLE.matcher(cell).matches()).toList();
    return !marked.isEmpty()
        && marked.stream().allMatch(cell -> cell.matches("-?[1-9]\\d?[.,]\\d{3}"))
        && cells.stream().anyMatch(cell -> cell.matches("-?\\d{3}"));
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
