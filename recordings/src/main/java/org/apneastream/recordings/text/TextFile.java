package org.apneastream.recordings.text;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.apneastream.recordings.Contents;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileNames;
import org.apneastream.recordings.text.Reading.Support;

/**
 * Forms the readings of a text file, as beat intervals, beat times or samples, and takes the one
 * that the evidence supports best.
 */
public final class TextFile {
  private static final int MOST_TITLES_OF_AN_EMPTY_FILE = 5;

  private final Path file;
  private final Evidence evidence;

  public TextFile(Path file) throws BadFileException {
    this.file = file;
    evidence = Evidence.of(TableLayout.of(file));
  }

  /** The same for one app's files of one person. */
  public String device() {
    return FileNames.series(FileNames.stem(file))
        + evidence.values().stream().map(Column::name).toList();
  }

  /** In this machine's zone. */
  public Start start() {
    return start(ZoneId.systemDefault());
  }

  /** From the rows, the titles or the file's name. A time in UTC is put in the zone. */
  public Start start(ZoneId zone) {
    Start own = evidence.times().isEmpty() ? Start.UNKNOWN : evidence.times().get(0).begins(zone);
    Start titled = evidence.titles().start(zone);
    LocalDate date = titled.date();
    LocalTime time = titled.time();
    Matcher name = FileNames.START.matcher(String.valueOf(file.getFileName()));
    if ((date == null || time == null) && name.find()) {
      LocalDate named = ClockColumn.dateOf(name.group(1) + name.group(2) + name.group(3));
      if (named != null && (date == null || date.equals(named))) {
        date = named;
        time =
            time != null
                ? time
                : LocalTime.parse(String.join(":", name.group(4), name.group(5), name.group(6)));
      }
    }
    return own.time() == null
        ? new Start(time == null ? null : date, time)
        : new Start(own.date() == null ? date : own.date(), own.time());
  }

  public Contents read(ReadOptions options) throws BadFileException {
    Start start = start(options.zone());
    if (evidence.values().isEmpty() && evidence.times().isEmpty()) {
      return empty(start);
    }
    List<Reading> readings = new ArrayList<>(new SampleReadings(evidence, options).all());
    readings.addAll(new IntervalReadings(evidence, options).all());
    readings.addAll(new BeatTimeReadings(evidence, options).all());
    return choose(readings).source().read(start);
  }

  /** Where the best supported reading is ruled out, a weaker guess does not take its place. */
  private Reading.Possible choose(List<Reading> readings) throws BadFileException {
    Support best =
        readings.stream().map(Reading::support).max(Comparator.naturalOrder()).orElse(Support.NONE);
    List<Reading.Possible> possible = new ArrayList<>();
    List<String> objections = new ArrayList<>();
    for (Reading reading : readings) {
      if (reading.support() == best && reading instanceof Reading.Possible open) {
        possible.add(open);
      } else if (reading.support() == best && reading instanceof Reading.RuledOut closed) {
        objections.add(closed.objection());
      }
    }
    if (possible.size() == 1) {
      return possible.get(0);
    }
    if (possible.isEmpty()) {
      throw new BadFileException(
          file,
          objections.isEmpty()
              ? "its times are not a heartbeat apart, and no samples stand beside them"
              : objections.get(0));
    }
    throw new BadFileException(
        file,
        possible.stream()
            .limit(5)
            .map(Reading.Possible::claim)
            .collect(
                Collectors.joining(", or ", "it could hold ", "; name the column with --channel")));
  }

  /** An app that recorded nothing still writes its header. */
  private Contents empty(Start start) throws BadFileException {
    List<String> titles = evidence.layout().titles();
    if (!evidence.rows().isEmpty()
        || titles.stream().filter(line -> !Cells.isFiller(line)).count()
            > MOST_TITLES_OF_AN_EMPTY_FILE
        || titles.stream()
            .noneMatch(
                line ->
                    line.matches(
                        "(?i).{0,200}(\\b(rr|ibi|ppi|e[ck]g|flow)\\b|interval).{0,200}"))) {
      throw new BadFileException(
          file, "no beat intervals, beat times or samples; expected rows of numbers");
    }
    return Contents.of(start, new BeatTimes(file).beats());
  }
}
