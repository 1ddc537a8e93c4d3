package org.apneastream.recordings.text;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.jspecify.annotations.Nullable;

/**
 * A column of numbers or clock times, with its first values.
 *
 * @param start that of a clock's column
 */
record Column(int index, String heading, boolean clock, Start start, double[] sample) {
  private static final int SAMPLED_ROWS = 2000;
  private static final int DAY_SECONDS = 86_400;

  /** In a file of milliseconds, 1,050 and 1.050 both mean 1050. */
  static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d?[.,]\\d{3}");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)(?:[(\\[/_ ,]|^)(min(?:ute)?s?|h|hours?|days?|[munµμ]?[sv]|m?sec(?:ond)?s?|milliseconds?|millis|%|m?l/\\w+)[)\\]]?$");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i).*(time|zeit|temps|tiempo|elapsed|since|epoch|unix).*|(t|secs?|seconds)(\\W.*|_.*)?");
  private static final Pattern INTERVAL =
      Pattern.compile(
          "(?i)(?!.*(error|stamp|qual|sdnn|pnn)).*((?<![a-z])(r-?ri?|ibi|p-?pi?|nni?)(?![a-z])|interval).*");
  private static final Pattern OTHER =
      Pattern.compile(
          "(?i).*((?<![a-z])hr(?![a-z])|bpm|rate|error|contact|blocker|qual|ampl|rmssd|sdnn|index|flag|spo2).*");

  static List<Column> allOf(TableLayout layout) throws BadFileException {
    int[] indices =
        IntStream.range(0, layout.types().length())
            .filter(i -> "NC".indexOf(layout.types().charAt(i)) >= 0)
            .toArray();
    List<DoubleStream.Builder> samples =
        Stream.generate(DoubleStream::builder).limit(indices.length).toList();
    try (Rows rows = new Rows(layout, ReadOptions.DEFAULT)) {
      for (int row = 0; row < SAMPLED_ROWS && indices.length > 0 && rows.next(); row++) {
        for (int i = 0; i < indices.length; i++) {
          samples.get(i).add(rows.value(indices[i]));
        }
      }
      return IntStream.range(0, indices.length)
          .mapToObj(
              i ->
                  new Column(
                      indices[i],
                      layout.names().get(indices[i]),
                      layout.types().charAt(indices[i]) == 'C',
                      rows.start(indices[i]),
                      samples.get(i).build().filter(Double::isFinite).toArray()))
          .toList();
    }
  }

  /** The heading without its unit. */
  String name() {
    return UNIT.matcher(heading).replaceFirst("").strip();
  }

  String unit() {
    Matcher unit = UNIT.matcher(heading);
    return unit.find() ? unit.group(1).toLowerCase(Locale.ROOT) : "";
  }

  boolean isNamed(@Nullable String wanted) {
    return wanted != null
        && Stream.of(heading, name(), Integer.toString(index + 1))
            .anyMatch(wanted.strip()::equalsIgnoreCase);
  }

  boolean isHeadedAsInterval() {
    return INTERVAL.matcher(heading).matches();
  }

  /** Whether it only rises, as times and row numbers do. */
  boolean rises() {
    boolean told = TIME.matcher(heading).matches();
    return clock
        || (sample.length >= (told ? 2 : 8)
            && (told || !isHeadedAsInterval())
            && sample[sample.length - 1] > sample[0]
            && step(0.02) >= 0
            && (told || stride() > 0));
  }

  boolean isTime() {
    return rises() && (clock || TIME.matcher(heading).matches() || step(0) != 1 || step(0.98) != 1);
  }

  /** Of the steps from row to row, the one that this share stays under. */
  double step(double share) {
    return quantile(differences(1), share);
  }

  /** The usual step. Rows that are stamped in batches, and gaps, do not disturb it. */
  double stride() {
    int rows = Math.max(1, Math.min(80, sample.length / 4));
    return quantile(differences(rows), 0.5) / rows;
  }

  private double[] differences(int rows) {
    return IntStream.range(rows, sample.length)
        .mapToDouble(i -> sample[i] - sample[i - rows])
        .toArray();
  }

  private static double quantile(double[] values, double share) {
    return Arrays.stream(values)
        .sorted()
        .skip((long) (share * values.length))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Seconds in a unit of this time column, if its kind, heading or size says; else NaN. */
  double statedSeconds() {
    if (clock || unit().matches("s|sec.*")) {
      return 1;
    }
    if (unit().matches("min.*|h.*|day.*")) {
      return unit().startsWith("m") ? 60 : unit().startsWith("h") ? 3600 : DAY_SECONDS;
    }
    if (isSpreadsheetTime()) {
      return DAY_SECONDS;
    }
    if (unit().matches("[munµμ]s.*|milli.*")) {
      return unit().startsWith("m") ? 1e-3 : unit().startsWith("n") ? 1e-9 : 1e-6;
    }
    return DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
        .filter(this::isUnixTime)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Days from the end of 1899, in steps too small for seconds. */
  private boolean isSpreadsheetTime() {
    return !clock
        && sample.length > 1
        && sample[0] > 36_000
        && sample[0] < 72_000
        && stride() < 5e-5;
  }

  /** From 2001 to 2096. */
  private boolean isUnixTime(double seconds) {
    return !clock && sample.length > 0 && sample[0] * seconds > 1e9 && sample[0] * seconds < 4e9;
  }

  /** When it begins on the local clock, if it is a clock's or Unix time. */
  Start begins() {
    if (isSpreadsheetTime()) {
      return Start.of(
          LocalDate.of(1899, 12, 30)
              .atStartOfDay()
              .plusSeconds(Math.round(sample[0] * DAY_SECONDS)));
    }
    return isUnixTime(statedSeconds())
        ? ClockColumn.local(Instant.ofEpochMilli(Math.round(1e3 * sample[0] * statedSeconds())))
        : start;
  }

  /** Whether its intervals are in seconds: a file in milliseconds has some of 250 or more. */
  boolean inSeconds() {
    return Arrays.stream(sample).filter(value -> value >= 250).count() * 1000 < sample.length * 5L;
  }

  /** Taken as beat intervals. Zeros stand for rows without one. */
  double medianMillis() {
    double median = quantile(Arrays.stream(sample).filter(value -> value != 0).toArray(), 0.5);
    return inSeconds() || median < 10 ? 1000 * median : median;
  }

  boolean couldBeIntervals() {
    boolean swingsAboutZero =
        Arrays.stream(sample).filter(value -> value < 0).count() > 5 + sample.length / 100;
    return !rises()
        && !swingsAboutZero
        && (isHeadedAsInterval() || !OTHER.matcher(heading).matches())
        && medianMillis() >= BeatTimes.LEAST_MEDIAN_MILLIS
        && medianMillis() <= BeatTimes.MOST_MEDIAN_MILLIS;
  }
}
