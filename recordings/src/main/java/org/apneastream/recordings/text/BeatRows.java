package org.apneastream.recordings.text;

import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.stages.Beats;
import org.jspecify.annotations.Nullable;

/** Reads a table that has a row for each beat. */
final class BeatRows {
  /** Phones stamp a beat when Bluetooth delivers it, up to a few seconds late. */
  private static final double LEAST_JUMP_SECONDS = 3;

  /** Times that begin later than this count from something other than the recording's start. */
  private static final double LATEST_FIRST_BEAT_SECONDS = 3600;

  private BeatRows() {}

  /** The intervals give the times. The stamps, if there are any, only show the gaps. */
  static Beats intervals(
      TableLayout layout, Column column, @Nullable TimeAxis stamps, ReadOptions options)
      throws BadFileException {
    BeatTimes beats = new BeatTimes(layout.file());
    boolean seconds = column.inSeconds();
    boolean atEnds = stamps != null && marksEnds(stamps, column);
    double jump =
        stamps == null ? 0 : Math.max(LEAST_JUMP_SECONDS, 1.5 * stamps.usualStepSeconds());
    double lag = Double.NaN;
    double origin = 0;
    try (Rows rows = new Rows(layout, options)) {
      while (rows.next()) {
        double value = rows.value(column.index());
        if (value < 0 || (Double.isNaN(value) && layout.types().length() == 1)) {
          throw rows.fault(
              column.index(), "a beat interval; expected a positive number, in ms or s");
        }
        if (!(value > 0)) {
          continue;
        }
        double millis =
            seconds
                    || (value < 100
                        && Column.THOUSANDS.matcher(rows.text(column.index())).matches())
                ? 1000 * value
                : value;
        double begins =
            stamps == null ? Double.NaN : stamps.seconds(rows) - (atEnds ? millis / 1000 : 0);
        if (!Double.isNaN(begins)) {
          double now = begins - beats.millis() / 1000;
          if (Double.isNaN(lag) || now < lag - jump) {
            // The first row, or a clock that was put back.
            origin = now;
          } else if (now > lag + jump && now > origin + jump) {
            beats.at(1000 * (begins - origin));
            now = origin;
          }
          lag = now;
        }
        beats.interval(millis);
      }
    }
    return beats.beats();
  }

  /** Whether a row is stamped when its interval ends, rather than when it begins. */
  private static boolean marksEnds(TimeAxis stamps, Column intervals) {
    double[] times = stamps.column().sample();
    double[] values = intervals.sample();
    double unit = intervals.inSeconds() ? 1 : 1e-3;
    double votes = 0;
    for (int i = 1; i < Math.min(times.length, values.length); i++) {
      double step = stamps.unitSeconds() * (times[i] - times[i - 1]);
      votes +=
          Math.signum(Math.abs(step - unit * values[i - 1]) - Math.abs(step - unit * values[i]));
    }
    return votes >= 0;
  }

  static Beats times(TableLayout layout, TimeAxis axis, ReadOptions options)
      throws BadFileException {
    BeatTimes beats = new BeatTimes(layout.file());
    double first = axis.unitSeconds() * axis.column().sample()[0];
    double lead =
        axis.column().begins().time() == null && first > 0 && first <= LATEST_FIRST_BEAT_SECONDS
            ? first
            : 0;
    try (Rows rows = new Rows(layout, options)) {
      while (rows.next()) {
        double millis = 1000 * (lead + axis.seconds(rows));
        if (millis < beats.millis() - 1000 * LEAST_JUMP_SECONDS) {
          throw rows.fault(axis.column().index(), "later than the beat before it");
        }
        if (!Double.isNaN(millis)) {
          beats.at(millis);
        }
      }
    }
    return beats.beats();
  }
}
