package org.apneastream.recordings.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.signals.Joined;
import org.apneastream.recordings.signals.Signal;

/** Finds the rate and the gaps of samples from their stamps, of which a packet may have one. */
final class SampleClock {
  /** A phone may stamp packets late, and then catch up. Shorter delays are within the jitter. */
  private static final double LEAST_DELAY_SECONDS = 0.25;

  /** Rows that follow each other without a jump in time, up to the last with a new stamp. */
  private static final class Run {
    long firstRow;
    long lastRow;
    double fromSeconds;
    double toSeconds;
  }

  private final Path file;
  private final TimeAxis axis;
  private final double jump;
  private final List<Run> runs = new ArrayList<>();
  private double setBack;

  SampleClock(Path file, TimeAxis axis) {
    this.file = file;
    this.axis = axis;
    jump = 1.5 * Math.max(axis.usualPacketSeconds(), axis.strideSeconds());
  }

  void take(long row, Rows rows) throws BadFileException {
    double seconds = axis.seconds(rows) + setBack;
    Run run = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (Double.isNaN(seconds) || (run != null && seconds == run.toSeconds)) {
      return;
    }
    if (run != null && seconds < run.toSeconds - Math.max(1, jump)) {
      double expected = run.toSeconds + (row - run.lastRow) * axis.strideSeconds();
      setBack += expected - seconds;
      seconds = expected;
    } else if (run == null
        || seconds
            > run.toSeconds + Math.max(jump, 1.5 * (row - run.lastRow) * axis.strideSeconds())) {
      run = new Run();
      run.firstRow = row;
      run.fromSeconds = seconds;
      runs.add(run);
    } else if (hasCaughtUp(row, seconds)) {
      runs.remove(runs.size() - 1);
      run = runs.get(runs.size() - 1);
    }
    run.lastRow = row;
    run.toSeconds = seconds;
    if (seconds > Recording.LONGEST.toSeconds() || runs.size() > Joined.MOST_PIECES) {
      throw new BadFileException(
          file,
          "its times go beyond the limit of %s days or %s gaps"
              .formatted(Recording.LONGEST.toDays(), Joined.MOST_PIECES));
    }
  }

  /** Whether the latest jump was a delay, in which no sample was lost. */
  private boolean hasCaughtUp(long row, double seconds) {
    if (runs.size() < 2) {
      return false;
    }
    Run before = runs.get(runs.size() - 2);
    Run latest = runs.get(runs.size() - 1);
    double delay =
        latest.fromSeconds
            - before.toSeconds
            - (latest.firstRow - before.lastRow) * axis.strideSeconds();
    double left = seconds - before.toSeconds - (row - before.lastRow) * axis.strideSeconds();
    return delay > LEAST_DELAY_SECONDS
        && seconds < latest.fromSeconds + 3 * delay
        && left < delay / 4;
  }

  /** A whole number, if the stamps' rounding leaves that possible. */
  double hertz() {
    double seconds = runs.stream().mapToDouble(run -> run.toSeconds - run.fromSeconds).sum();
    double hertz = runs.stream().mapToLong(run -> run.lastRow - run.firstRow).sum() / seconds;
    return Math.abs(Math.rint(hertz) / hertz - 1) * seconds < jump ? Math.rint(hertz) : hertz;
  }

  /** Takes all the samples, end to end. */
  Signal place(Signal all) {
    List<Joined.Piece> pieces = new ArrayList<>();
    for (int i = 0; i < runs.size() && Double.isFinite(all.hertz()); i++) {
      // Rows before the first stamp belong to its packet.
      long first = i == 0 ? 0 : runs.get(i).firstRow;
      Joined.append(
          pieces,
          i == 0 ? 0 : runs.get(0).firstRow + Math.round(runs.get(i).fromSeconds * all.hertz()),
          all,
          first,
          (i + 1 < runs.size() ? runs.get(i + 1).firstRow : all.length()) - first);
    }
    return new Joined(all.hertz(), pieces);
  }
}
