package org.apneastream.recordings.text;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.recordings.Contents;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileNames;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.recordings.signals.Channel;
import org.apneastream.recordings.signals.Channels;
import org.apneastream.recordings.signals.Kind;
import org.apneastream.recordings.signals.Lead;
import org.apneastream.schemas.PayloadRules;

/** Decides from a text file's columns what it holds, and reads it. */
public final class TextFile {

  private static final int MOST_TITLES_OF_AN_EMPTY_FILE = 5;

  private final Path file;
  private final TableLayout layout;
  private final List<Column> times;
  private final List<Column> values;

  public TextFile(Path file) throws BadFileException {
    this.file = file;
    layout = TableLayout.of(file);
    List<Column> columns = Column.allOf(layout);
    // A real clock shows gaps that a running sum does not.
    times =
        columns.stream()
            .filter(Column::isTime)
            .sorted(Comparator.comparing(column -> column.begins().time() == null))
            .toList();
    values = columns.stream().filter(column -> !column.rises()).toList();
  }

  /** The same for one app's files of one person. */
  public String device() {
    return FileNames.series(FileNames.stem(file)) + layout.names();
  }

  /** From the rows, the titles or the file's name. */
  public Start start() {
    Start own = times.isEmpty() ? Start.UNKNOWN : times.get(0).begins();
    LocalDate date =
        layout.titled("date\\W{1,4}(\\d[-/.\\d]{7,9})").map(ClockColumn::dateOf).orElse(null);
    LocalTime time =
        layout
            .titled("start ?time\\W{1,4}((?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d)")
            .map(LocalTime::parse)
            .orElse(null);
    Matcher name = FileNames.START.matcher(String.valueOf(file.getFileName()));
    if (date == null && time == null && name.find()) {
      date = ClockColumn.dateOf(name.group(1) + name.group(2) + name.group(3));
      time =
          date == null
              ? null
              : LocalTime.parse(String.join(":", name.group(4), name.group(5), name.group(6)));
    }
    return own.time() == null
        ? new Start(time == null ? null : date, time)
        : new Start(own.date() == null ? date : own.date(), own.time());
  }

  public Contents read(ReadOptions options) throws BadFileException {
    if (values.isEmpty() && times.isEmpty()) {
      if (layout.titles().stream().filter(line -> !Cells.isFiller(line)).count()
              > MOST_TITLES_OF_AN_EMPTY_FILE
          || layout.titled("(\\b(rr|ibi|ppi|e[ck]g|flow)\\b|interval)").isEmpty()) {
        throw new BadFileException(
            file, "no beat intervals, beat times or samples; expected rows of numbers");
      }
      return Contents.of(start(), new BeatTimes(file).beats());
    }
    List<Column> intervals = intervals(options);
    if (intervals.size() > 1) {
      throw new BadFileException(
          file,
          "%s could each be the beat intervals; name the column with --channel"
              .formatted(
                  intervals.stream()
                      .limit(5)
                      .map(column -> BadFileException.quote(column.heading()))
                      .collect(Collectors.joining(" and "))));
    }
    if (intervals.size() == 1) {
      return Contents.of(
          start(),
          BeatRows.intervals(
              layout, intervals.get(0), stampsOf(intervals.get(0)).orElse(null), options));
    }
    Optional<TimeAxis> beatTimes = beatTimes(options);
    if (beatTimes.isPresent()) {
      return Contents.of(start(), BeatRows.times(layout, beatTimes.get(), options));
    }
    return Contents.of(start(), signals(options));
  }

  /** The columns that could be beat intervals, and of those the named or the well headed. */
  private List<Column> intervals(ReadOptions options) {
    List<Column> possible =
        values.stream()
            .filter(
                column ->
                    column.couldBeIntervals()
                        && !isSignal(column)
                        && (column.isHeadedAsInterval()
                            || (times.isEmpty()
                                ? options.hertz() == null && options.flow() == null
                                : stampsOf(column).isPresent())))
            .toList();
    List<Column> named =
        possible.stream().filter(column -> column.isNamed(options.channel())).toList();
    if (named.isEmpty()
        && values.stream().anyMatch(this::isSignal)
        && possible.stream().noneMatch(column -> stampsOf(column).isPresent())) {
      return List.of();
    }
    List<Column> headed = possible.stream().filter(Column::isHeadedAsInterval).limit(1).toList();
    return !named.isEmpty() ? named : headed.isEmpty() ? possible : headed;
  }

  /** A lone column's heading may be any title, such as "From the ECG of 3 May". */
  private boolean isSignal(Column column) {
    return (Kind.ECG.rank(column.name()) >= 0 || Kind.FLOW.rank(column.name()) >= 0)
        && !column.isHeadedAsInterval()
        && (layout.types().length() > 1
            || column.name().length() <= 12
            || !column.couldBeIntervals());
  }

  private Optional<TimeAxis> stampsOf(Column intervals) {
    double seconds = intervals.medianMillis() / 1000;
    return times.stream()
        .flatMap(column -> TimeAxis.fitting(column, 0.5 * seconds, 2 * seconds).stream())
        .findFirst();
  }

  /** Times that are a heartbeat apart, and beside other columns not as even as samples are. */
  private Optional<TimeAxis> beatTimes(ReadOptions options) throws BadFileException {
    if (times.isEmpty() || values.stream().anyMatch(this::isSignal) || options.flow() != null) {
      return Optional.empty();
    }
    Column column = times.get(0);
    if (!values.isEmpty() && column.step(0.9) <= 1.01 * column.step(0.1)) {
      return Optional.empty();
    }
    boolean unstated = Double.isNaN(column.statedSeconds()) && column.stride() > 10;
    if (unstated && options.hertz() != null) {
      return Optional.of(new TimeAxis(column, 1 / options.hertz()));
    }
    // Read as milliseconds, sample numbers would give a pulse of 150 or more.
    if (unstated && (column.stride() < 400 || column.heading().matches("(?i).*sample.*"))) {
      throw new BadFileException(
          file,
          "the beat times could be sample numbers; give their rate with --rate, or 1000 for ms");
    }
    return TimeAxis.fitting(
        column, BeatTimes.LEAST_MEDIAN_MILLIS / 1000, BeatTimes.MOST_MEDIAN_MILLIS / 1000);
  }

  private Map<Kind, Lead> signals(ReadOptions options) throws BadFileException {
    // The evenest times are the sensor's own. Steps without a unit are seconds if they are under 1.
    TimeAxis axis =
        times.stream()
            .flatMap(
                column ->
                    TimeAxis.fitting(
                        column, 1e-5, Double.isNaN(column.statedSeconds()) ? 0.999 : 10)
                        .stream())
            .min(
                Comparator.comparingDouble(
                    next -> next.column().step(0.98) / next.column().stride()))
            .orElse(null);
    double hertz =
        options.hertz() != null
            ? options.hertz()
            : layout
                .titled(
                    "(?:sampl\\w* ?(?:rate|freq\\w*)|\\bfs\\b|rate(?=\\W+[\\d.,]+ ?(?:hz|hertz)))\\D{1,12}(\\d+(?:[.,]\\d+)?)")
                .map(Spelling::number)
                .orElse(Double.NaN);
    if (values.isEmpty()) {
      throw new BadFileException(
          file, "its times are not a heartbeat apart, and no samples stand beside them");
    }
    if (axis == null && !(hertz > 0)) {
      throw new BadFileException(
          file,
          values.stream().anyMatch(this::isSignal)
              ? "its samples have no times; give their rate with --rate"
              : "the values' median is no beat interval in ms or in s; if they are samples of a signal, give their rate with --rate, and if this is no recording, move it away");
    }
    boolean fast =
        (axis == null ? hertz : 1 / (axis.unitSeconds() * axis.column().stride()))
            >= 0.99 * PayloadRules.LEAST_ECG_HERTZ;
    List<Channel> channels = new ArrayList<>();
    for (Column column : values) {
      boolean nameless =
          values.size() == 1
              && fast
              && !isSignal(column)
              && (column.heading().matches("(?i)(unit|einheit)\\W+.?v")
                  || column
                      .name()
                      .matches("(?i)\\d*|values?|signal|samples?|voltage|amplitude|data|raw"));
      String name =
          nameless && options.flow() == null && options.channel() == null
              ? "ECG"
              : Stream.of(options.channel(), options.flow(), options.spo2())
                  .filter(wanted -> wanted != null && wanted.equalsIgnoreCase(column.heading()))
                  .findFirst()
                  .orElse(column.name());
      channels.add(
          new Channel(
              name, column.unit(), () -> SpooledSignal.read(layout, column, axis, hertz, options)));
    }
    return Channels.choose(file, channels, options);
  }
}
