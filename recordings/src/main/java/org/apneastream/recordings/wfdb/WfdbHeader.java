package org.apneastream.recordings.wfdb;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileContent;
import org.apneastream.recordings.files.Spelling;

/**
 * A WFDB header.
 *
 * @param frames the record's length; 0 if the header does not give it
 * @param signalLines none if the record is in segments
 */
public record WfdbHeader(
    double framesPerSecond,
    long frames,
    Start start,
    int signals,
    List<String> signalLines,
    List<String> segmentLines) {
  private static final int MOST_SEGMENTS = 100_000;
  private static final int MOST_SIGNALS = 1024;
  private static final double DEFAULT_FRAMES_PER_SECOND = 250;
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d/M/uuuu", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
  private static final Pattern TIME =
      Pattern.compile("(?:(\\d{1,2}):)?(\\d{1,2}):(\\d{1,2}(?:\\.\\d+)?)");

  Set<String> fileNames() {
    return signalLines.stream().map(line -> line.split("\\h", 2)[0]).collect(Collectors.toSet());
  }

  /**
   * The first line is: name, signals, then optionally frequency[/counter], length, time and date.
   */
  public static WfdbHeader read(Path file) throws BadFileException {
    List<String> lines =
        FileContent.text(file)
            .lines()
            .map(Spelling::trim)
            .filter(text -> !text.isEmpty() && !text.startsWith("#"))
            .limit(2 + MOST_SEGMENTS)
            .toList();
    String line = lines.isEmpty() ? "" : lines.get(0);
    List<String> fields = Pattern.compile("\\h+").splitAsStream(line).limit(6).toList();
    if (fields.size() < 2 || !fields.get(1).matches("\\d{1,5}")) {
      throw new BadFileException(
          file,
          "not a WFDB header: expected a record's name and its number of signals, not "
              + BadFileException.quote(line));
    }
    if (lines.size() > 1 + MOST_SEGMENTS) {
      throw new BadFileException(file, "the header has over " + MOST_SEGMENTS + " lines");
    }
    double rate =
        fields.size() > 2
            ? Spelling.number(fields.get(2).split("[/(]", 2)[0])
            : DEFAULT_FRAMES_PER_SECOND;
    if (!(rate > 0)) {
      throw new BadFileException(
          file,
          "the sampling frequency "
              + BadFileException.quote(fields.get(2))
              + " is not a positive number");
    }
    double frames = fields.size() > 3 ? Spelling.number(fields.get(3)) : 0;
    if (!(frames >= 0 && frames / rate <= Recording.LONGEST.toSeconds())) {
      throw new BadFileException(
          file,
          "the length %s is not a number of samples within %s days"
              .formatted(BadFileException.quote(fields.get(3)), Recording.LONGEST.toDays()));
    }
    int signals = Integer.parseInt(fields.get(1));
    // A name may also have a folder in front, and a signal's line then follows it.
    boolean segmented =
        fields.get(0).matches(".*/\\d+")
            && (lines.size() == 1 || !lines.get(1).matches("\\S+\\.\\p{L}+\\h.*"));
    return new WfdbHeader(
        rate,
        (long) frames,
        start(fields.subList(Math.min(4, fields.size()), fields.size())),
        signals,
        lines.stream().skip(1).limit(segmented ? 0 : Math.min(MOST_SIGNALS, signals)).toList(),
        segmented ? lines.subList(1, lines.size()) : List.of());
  }

  /**
   * The time should come first, but some writers begin with the date. What is unreadable is
   * unknown.
   */
  private static Start start(List<String> fields) {
    LocalDate date = null;
    LocalTime time = null;
    for (String field : fields) {
      try {
        if (field.contains(":")) {
          time = time(field);
        } else {
          date =
              field.matches("\\d\\d?/(0?\\d|1[0-2])/\\d{4}")
                  ? LocalDate.parse(field, DATE)
                  : Spelling.date(field);
        }
      } catch (DateTimeException e) {
        // The signals are no worse for it.
      }
    }
    return new Start(date == null || time == null || date.getYear() < 1900 ? null : date, time);
  }

  private static LocalTime time(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      throw new DateTimeException(text);
    }
    int hour = time.group(1) == null ? 0 : Integer.parseInt(time.group(1));
    return LocalTime.of(hour, Integer.parseInt(time.group(2)))
        .plus(Duration.ofMillis(Math.round(1000 * Double.parseDouble(time.group(3)))));
  }
}
