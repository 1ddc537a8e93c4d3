package org.apneastream.recordings.text;

import java.util.stream.DoubleStream;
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

  /** The least that is a lost beat, where the stamps are the sensor's own times of the beats. */
  private static final double LEAST_EXACT_JUMP_SECONDS = 0.25;

  /** So many missing intervals in a row keep their likely time, and fewer are passed over. */
  private static final int LEAST_MISSING_FOR_A_GAP = 5;

  private final BeatTimes beats;
  private final double jump;

  /** The stamp of the recording's time 0, in seconds from the first stamp. */
  private double origin;

  /** The same, as the latest row would have it. */
  private double lag = Double.NaN;

  private BeatRows(Evidence evidence, @Nullable StampFit stamps) {
    beats = new BeatTimes(evidence.file());
    jump =
        stamps == null || (stamps.exact() && !stamps.axis().times().tellsTimeOfDay())
            ? LEAST_EXACT_JUMP_SECONDS
            : Math.max(LEAST_JUMP_SECONDS, 1.5 * stamps.axis().usualStepSeconds());
    if (stamps != null
        && evidence.titles().beginWithStart()
        && !stamps.axis().times().tellsTimeOfDay()) {
      origin = -stamps.axis().unitSeconds() * stamps.axis().times().first();
      lag = origin;
    }
  }

  /** The intervals give the times. The stamps, if there are any, only show the gaps. */
  static Beats intervals(
      Evidence evidence, Intervals intervals, @Nullable StampFit stamps, ReadOptions options)
      throws BadFileException {
    BeatRows placed = new BeatRows(evidence, stamps);
    int column = intervals.column().index();
    int rowsWithBeats = 0;
    int missing = 0;
    int missingInARow = 0;
    try (Rows rows = new Rows(evidence.layout(), options)) {
      while (rows.next()) {
        if (rows.value(column) < 0) {
          throw rows.fault(column, "a beat interval; expected a positive number, in ms or s");
        }
        double[] millis = intervals.millis(rows.cells());
        if (millis.length == 0) {
          missingInARow +=
              Double.isNaN(rows.value(column))
                      && rows.text(column).matches(stamps == null ? "[^\\[(]*" : "[^\\[(]+")
                  ? 1
                  : 0;
          continue;
        }
        if (stamps != null) {
          placed.follow(
              stamps.axis().seconds(rows)
                  - (stamps.atEnds() ? DoubleStream.of(millis).sum() / 1000 : 0));
        } else if (missingInARow >= LEAST_MISSING_FOR_A_GAP) {
          placed.beats.interval(missingInARow * intervals.medianMillis());
        }
        for (double interval : millis) {
          placed.beats.interval(interval);
        }
        rowsWithBeats++;
        missing += missingInARow;
        missingInARow = 0;
      }
    }
    missing += missingInARow;
    // Beside stamps, a column that is mostly marked so only has no beat in those rows.
    if (missing > 0 && (stamps == null || missing < rowsWithBeats)) {
      options
          .warnings()
          .accept(
              "%s: %s missing; the rest are read"
                  .formatted(
                      evidence.file(),
                      missing == 1 ? "1 interval is" : missing + " intervals are"));
    }
    return placed.beats.beats();
  }

  /** Leaves a gap if the next interval, by its stamp, begins well after the last one ended. */
  private void follow(double beginsSeconds) throws BadFileException {
    if (Double.isNaN(beginsSeconds)) {
      return;
    }
    double now = beginsSeconds - beats.millis() / 1000;
    if (Double.isNaN(lag) || now < lag - jump) {
      // The first row, or a clock that was put back.
      origin = now;
    } else if (now > lag + jump && now > origin + jump) {
      beats.at(1000 * (beginsSeconds - origin));
      now = origin;
    }
    lag = now;
  }

  static Beats times(TableLayout layout, TimeAxis axis, ReadOptions options)
      throws BadFileException {
    BeatTimes beats = new BeatTimes(layout.file());
    double first = axis.unitSeconds() * axis.times().first();
    double lead =
        !axis.times().tellsTimeOfDay() && first > 0 && first <= LATEST_FIRST_BEAT_SECONDS
            ? first
            : 0;
    try (Rows rows = new Rows(layout, options)) {
      while (rows.next()) {
        double millis = 1000 * (lead + axis.seconds(rows));
        if (millis < beats.millis() - 1000 * LEAST_JUMP_SECONDS) {
          throw rows.fault(axis.times().column().index(), "later than the beat before it");
        }
        if (!Double.isNaN(millis)) {
          beats.at(millis);
        }
      }
    }
    return beats.beats();
  }
}
