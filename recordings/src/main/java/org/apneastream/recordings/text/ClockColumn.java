package org.apneastream.recordings.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads a column of clock times as seconds that go on over midnight. */
final class ClockColumn {
  private static final int DAY_SECONDS = 86_400;
  private static final String DATE =
      "\\d{1,4}[-/.] ?\\w{1,9}[-/.] ?\\d{1,4}|\\d{1,2} \\p{L}{3,9} \\d{4}|\\p{L}{3,9} \\d{1,2},? \\d{4}|\\d{8}|\\d{1,2} days?";
  private static final Pattern DATE_ALONE = Pattern.compile(DATE);
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)\\[?(?:("
              + DATE
              + ")(?:T|_|,? +))?(\\d{1,3}):(\\d\\d)(?::(\\d\\d))?(?:[.,:](\\d{1,9}))? ?([AP]M)? ?(Z|UTC|[+-](?:0\\d|1[0-4])(?::?[0-5]\\d)?)?]?");

  private static final Pattern DATE_LAST =
      Pattern.compile("(?i)\\[?(\\d{1,2}:[\\d:.,]+(?: ?[AP]M)?) (" + DATE + ")]?");

  private String dateText = "";
  private @Nullable LocalDate date;
  private @Nullable Start start;
  private @Nullable Instant startInUtc;
  private double previous = Double.NaN;
  private long days;

  static boolean isTime(String cell) {
    return match(cell).matches();
  }

  private static Matcher match(String cell) {
    Matcher dateLast = DATE_LAST.matcher(cell);
    return TIME.matcher(dateLast.matches() ? dateLast.group(2) + " " + dateLast.group(1) : cell);
  }

  static boolean isDate(String cell) {
    return DATE_ALONE.matcher(cell).matches();
  }

  /** That of the first time read. Times from 0:00:00 without a date are a stopwatch's. */
  Start start(ZoneId zone) {
    return startInUtc != null ? local(startInUtc, zone) : start == null ? Start.UNKNOWN : start;
  }

  /** NaN if it is no time. The date may stand in a cell of its own. */
  double seconds(String cell, String dateCell) {
    Matcher time = match(cell);
    if (!time.matches()) {
      return Double.NaN;
    }
    int first = Integer.parseInt(time.group(2));
    int second = Integer.parseInt(time.group(3));
    int hour =
        time.group(6) == null
            ? first
            : first % 12 + (time.group(6).equalsIgnoreCase("PM") ? 12 : 0);
    boolean stopwatch = time.group(4) == null && time.group(5) != null;
    double local =
        (stopwatch
                ? 60.0 * first + second
                : 3600.0 * hour
                    + 60 * second
                    + Integer.parseInt(Objects.toString(time.group(4), "0")))
            + (time.group(5) == null ? 0 : Double.parseDouble("0." + time.group(5)));
    String text = Objects.toString(time.group(1), dateCell);
    if (!text.equals(dateText)) {
      turnTo(text, local);
    } else if (local < previous - (stopwatch ? 1800 : DAY_SECONDS / 2.0)) {
      days += stopwatch ? 0 : 1;
    }
    previous = local;
    String zone = Objects.toString(time.group(7), "").toUpperCase(Locale.ROOT).replace("UTC", "Z");
    if (start == null) {
      LocalTime clock = LocalTime.MIDNIGHT.plusNanos(Math.round(local * 1e3) * 1_000_000);
      startInUtc =
          date != null && zone.equals("Z") ? date.atTime(clock).toInstant(ZoneOffset.UTC) : null;
      start =
          stopwatch || text.contains("day") || (text.isEmpty() && local < 5)
              ? Start.UNKNOWN
              : new Start(date, clock);
    }
    return days * DAY_SECONDS
        + local
        - (zone.isEmpty() ? 0 : ZoneOffset.of(zone).getTotalSeconds());
  }

  /** A date that could be day or month first is unknown, and when it changes a day has passed. */
  private void turnTo(String text, double local) {
    LocalDate next = dateOf(text);
    if (!Double.isNaN(previous)) {
      days +=
          date != null && next != null
              ? date.until(next, ChronoUnit.DAYS)
              : !text.isEmpty() && local < previous ? 1 : 0;
    }
    dateText = text;
    date = next;
  }

  static @Nullable LocalDate dateOf(String text) {
    try {
      return Spelling.date(text);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** A time in UTC says nothing of the wearer's noon, which their zone gives. */
  static Start local(Instant time, ZoneId zone) {
    return Start.of(LocalDateTime.ofInstant(time, zone));
  }
}
