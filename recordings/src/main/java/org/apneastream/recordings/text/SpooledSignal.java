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
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.signals.Joined;
import org.apneastream.recordings.signals.Signal;
import org.jspecify.annotations.Nullable;

/**
 * A column of samples, parsed once into a temporary file. That file has no name from the moment it
 * is open, and the system frees it when this is collected.
 */
record SpooledSignal(Path source, FileChannel spool, double hertz, long length) implements Signal {
  /** Rows that follow each other without a jump in time. */
  private static final class GaplessRows {
    long row;
    double fromSeconds;
    double toSeconds;
  }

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
      List<GaplessRows> runs = new ArrayList<>();
      double jump =
          axis == null
              ? 0
              : 1.5
                  * Math.max(axis.usualStepSeconds(), axis.unitSeconds() * axis.column().stride());
      double setBack = 0;
      long count = 0;
      for (; rows.next(); count++) {
        out.writeFloat((float) rows.value(column.index()));
        double seconds = axis == null ? Double.NaN : axis.seconds(rows) + setBack;
        GaplessRows run = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (run != null && seconds < run.toSeconds - Math.max(1, jump)) {
          setBack += run.toSeconds - seconds;
        } else if (!Double.isNaN(seconds)) {
          if (run == null || seconds > run.toSeconds + jump) {
            run = new GaplessRows();
            run.row = count;
            run.fromSeconds = seconds;
            runs.add(run);
          }
          run.toSeconds = seconds;
          if (seconds > Recording.LONGEST.toSeconds() || runs.size() > Joined.MOST_PIECES) {
            throw new BadFileException(
                layout.file(),
                "its times go beyond the limit of %s days or %s gaps"
                    .formatted(Recording.LONGEST.toDays(), Joined.MOST_PIECES));
          }
        }
      }
      out.flush();
      return runs.isEmpty()
          ? new SpooledSignal(layout.file(), spool, givenHertz, count)
          : placed(new SpooledSignal(layout.file(), spool, hertz(runs, count, jump), count), runs);
    } catch (IOException e) {
      throw new BadFileException(
          layout.file(), "its samples cannot be held in a temporary file: " + e.getMessage());
    }
  }

  /** A whole number, if the stamps' rounding leaves that possible. */
  private static double hertz(List<GaplessRows> runs, long count, double slackSeconds) {
    double seconds = runs.stream().mapToDouble(run -> run.toSeconds - run.fromSeconds).sum();
    double hertz = (count - runs.size()) / seconds;
    return Math.abs(Math.rint(hertz) / hertz - 1) * seconds < slackSeconds
        ? Math.rint(hertz)
        : hertz;
  }

  private static Signal placed(SpooledSignal all, List<GaplessRows> runs) {
    List<Joined.Piece> pieces = new ArrayList<>();
    for (int i = 0; i < runs.size() && Double.isFinite(all.hertz); i++) {
      GaplessRows run = runs.get(i);
      Joined.append(
          pieces,
          Math.round(run.fromSeconds * all.hertz),
          all,
          run.row,
          (i + 1 < runs.size() ? runs.get(i + 1).row : all.length) - run.row);
    }
    return new Joined(all.hertz, pieces);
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
