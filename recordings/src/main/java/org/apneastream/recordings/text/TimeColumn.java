package org.apneastream.recordings.text;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.internal.Quantity;
import org.apneastream.recordings.internal.Series;
import org.jspecify.annotations.Nullable;

/** A column, taken as times. A stamp may repeat, or stand in only the first row of its packet. */
final class TimeColumn {
  private static final int DAY_SECONDS = 86_400;
  private static final Pattern TIME =
      Pattern.compile(
          "(?i).*(time|zeit|temps|tiempo|elapsed|since|epoch|unix).*|(t|ts|secs?|seconds)(\\W.*|_.*)?");

  private final Column column;
  private final @Nullable ClockColumn clock;
  private final double[] stamps;
  private final int[] changes;
  private final double stride;

  /** The clock is the one that read it, unless it is a column of numbers. */
  TimeColumn(Column column, @Nullable ClockColumn clock) {
    this.column = column;
    this.clock = clock;
    stamps = column.values();
    double[] byRow = column.byRow();
    int[] stamped = IntStream.range(0, byRow.length).filter(i -> !Double.isNaN(byRow[i])).toArray();
    int[] rows =
        IntStream.range(0, stamped.length)
            .filter(i -> i == 0 || stamps[i] != stamps[i - 1])
            .map(i -> stamped[i])
            .toArray();
    int apart = Math.max(1, Math.min(80, rows.length / 4));
    changes = rows;
    stride =
        Series.quantile(
            IntStream.range(apart, rows.length)
                .mapToDouble(
                    i -> (byRow[rows[i]] - byRow[rows[i - apart]]) / (rows[i] - rows[i - apart]))
                .toArray(),
            0.5);
  }

  Column column() {
    return column;
  }

  double first() {
    return stamps.length == 0 ? Double.NaN : stamps[0];
  }

  /** The rows that have another stamp than the one before. */
  int[] changes() {
    return changes;
  }

  /**
   * The usual step from row to row. Rows that are stamped in batches, and gaps, do not disturb it.
   */
  double stride() {
    return stride;
  }

  double[] steps() {
    return Series.steps(stamps);
  }

  /** Whether the file says that these are times. */
  boolean isDeclared() {
    return clock != null
        || TIME.matcher(column.heading().text()).matches()
        || isUnixTime(statedSeconds());
  }

  /** Whether it only rises, as times and row numbers do. */
  boolean rises() {
    boolean declared = TIME.matcher(column.heading().text()).matches();
    return clock != null
        || (stamps.length >= (declared ? 2 : 8)
            && stamps[stamps.length - 1] > stamps[0]
            && Series.quantile(steps(), 0.02) >= 0
            && (declared
                || column.counts()
                || (column.quantity() != Quantity.INTERVALS
                    && changes.length >= 8
                    && stride > 0
                    && isSteady())));
  }

  /** Values that mostly repeat also seldom fall, but then fall about as often as they rise. */
  private boolean isSteady() {
    return 10 * DoubleStream.of(steps()).filter(step -> step < 0).count() < changes.length;
  }

  /** Of a column that rises. Row numbers are no times. */
  boolean isTime() {
    double[] steps = steps();
    return (isDeclared() || Series.quantile(steps, 0) != 1 || Series.quantile(steps, 0.98) != 1)
        && (isDeclared() || column.quantity() != Quantity.OTHER);
  }

  /** Seconds in its unit, if its kind, heading or size says; else NaN. */
  double statedSeconds() {
    String unit = column.unit();
    if (clock != null || unit.matches("s|sec.*")) {
      return 1;
    }
    if (unit.matches("min.*|h|hours?|day.*")) {
      return unit.startsWith("m") ? 60 : unit.startsWith("h") ? 3600 : DAY_SECONDS;
    }
    if (isSpreadsheetTime()) {
      return DAY_SECONDS;
    }
    if (unit.matches("[munµμ]s.*|milli.*")) {
      return unit.startsWith("m") ? 1e-3 : unit.startsWith("n") ? 1e-9 : 1e-6;
    }
    return DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
        .filter(this::isUnixTime)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** The units that it may have, in seconds. */
  DoubleStream units() {
    double stated = statedSeconds();
    return Double.isNaN(stated) ? DoubleStream.of(1, 1e-3, 1e-6, 1e-9) : DoubleStream.of(stated);
  }

  /** Days from the end of 1899, in steps too small for seconds. */
  private boolean isSpreadsheetTime() {
    return clock == null && first() > 36_000 && first() < 72_000 && stride < 5e-5;
  }

  /** From 2001 to 2096. */
  private boolean isUnixTime(double seconds) {
    return clock == null && first() * seconds > 1e9 && first() * seconds < 4e9;
  }

  /** When it begins on the local clock, if it is a clock's or Unix time. */
  Start begins(ZoneId zone) {
    if (clock != null) {
      return clock.start(zone);
    }
    if (isSpreadsheetTime()) {
      return Start.of(
          LocalDate.of(1899, 12, 30).atStartOfDay().plusSeconds(Math.round(first() * DAY_SECONDS)));
    }
    return isUnixTime(statedSeconds())
        ? ClockColumn.local(Instant.ofEpochMilli(Math.round(1e3 * first() * statedSeconds())), zone)
        : Start.UNKNOWN;
  }

  boolean tellsTimeOfDay() {
    return begins(ZoneOffset.UTC).time() != null;
  }
}
