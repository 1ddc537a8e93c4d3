package org.apneastream.recordings.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.recordings.internal.Quantity;

/** What the lines above a table say of its start, its rate and its signal. */
final class Titles {
  private static final int LONGEST_TITLE = 200;

  /** A first line that is only the start in Unix time, as Empatica writes it. */
  static final Pattern UNIX_START = Pattern.compile("\"?([1-3]\\d{9})([.,]0+)?\"?(\\h*[,;\t].*)?");

  /** The line after it, in Empatica's files of samples. */
  static final Pattern BARE_RATE = Pattern.compile("(1|4|32|64)\\.0+(, ?\\1\\.0+)*");

  private static final Pattern KEYED =
      Pattern.compile("[#%/\\h\"]*+([^:=,;\t\\d\"]*+)[:=,;\\h\"]*+(.*?)[,;\\h\"]*");
  private static final Pattern JSON_PAIR =
      Pattern.compile("\"([\\w ]{1,40})\": ?\"?([^\",\\[{}]{1,40})");

  private static final String EVENT =
      "(record(ing|ed)?|measure(ment|d)|session|study|acquisition|test|exam)";
  private static final Pattern START_KEY =
      Pattern.compile(
          "(%1$s ?)?((start(ed)?|begin\\w*) ?)?((date|datum) ?(and )?)?(time(stamp)?|(uhr)?zeit|at|on)?( ?of (the )?%1$s)?( ?(utc|local))?"
              .formatted(EVENT));
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)T?(?<![\\d+])(\\d\\d?):(\\d\\d?)(?::(\\d\\d?(?:[.,]\\d+)?))?\\h?([AP]M)?\\h?(Z\\b|(?:UTC|GMT)(?![+-]))?(?:(?:UTC|GMT)?[+-]\\d\\d?:?\\d\\d)?");
  private static final Pattern DATE =
      Pattern.compile(
          "\\d{1,4}[-/.] ?\\w{1,9}[-/.] ?\\d{1,4}|\\d{1,2} \\p{L}{3,9} \\d{4}|\\p{L}{3,9} \\d{1,2},? \\d{4}|\\b\\d{8}\\b");

  private static final String NUMBER = "(\\d+(?:[.,]\\d+)?)";
  private static final List<Pattern> RATES =
      Stream.of(
              "(?:sampl\\w*[ _]?(?:rate|freq\\w*)|abtastrate|\\b(?:fs|srate|sfreq)\\b)[^\\d/]{1,12}"
                  + NUMBER
                  + " ?(k(?=hz))?",
              "^(?!.*(?:filter|pass|notch|mains|band|\\b[hlv]+[pf]\\b)).*?(?<![\\d.,])"
                  + NUMBER
                  + " ?(k)?(?:hz|hertz|sps|samples ?(?:/|per ) ?s)")
          .map(pattern -> Pattern.compile(pattern, Pattern.CASE_INSENSITIVE))
          .toList();
  private static final Pattern PERIOD =
      Pattern.compile(
          "(?i)(?:sampl\\w* (?:interval|period)|^interval(?==))\\D{1,6}"
              + NUMBER
              + " ?(m)?s|"
              + NUMBER
              + " ?(m)?sec/sample");

  private record Entry(String key, String value) {}

  private final List<String> lines;
  private final List<Entry> entries = new ArrayList<>();

  Titles(List<String> all) {
    List<String> brief = new ArrayList<>();
    for (String line : all) {
      if (line.contains("{\"")) {
        JSON_PAIR
            .matcher(line)
            .results()
            .forEach(pair -> brief.add(pair.group(1) + ": " + pair.group(2)));
      } else if (line.length() < LONGEST_TITLE && !line.isBlank()) {
        brief.add(line.strip());
      }
    }
    lines = brief;
    for (String line : lines) {
      Matcher keyed = KEYED.matcher(line);
      if (keyed.matches()) {
        entries.add(new Entry(Quantity.words(keyed.group(1)), keyed.group(2)));
      }
    }
  }

  /** The value of the first title with such a key, which is in small letters. */
  Optional<String> value(String key) {
    return entries.stream()
        .filter(entry -> entry.key.matches(key) && !entry.value.isEmpty())
        .map(Entry::value)
        .findFirst();
  }

  /** What they call the signal, or nothing. */
  String signal() {
    return value("signal( type| name)?|labels?|channel( name| title| label)?|lead|data type")
        .orElse("");
  }

  String sensor() {
    return value("sensor( type)?|transducer( type)?").orElse("");
  }

  /** All that they say of a breathing sensor, but for a header of several columns. */
  String flowSensor(String heading) {
    return Stream.concat(
            Stream.of(sensor(), signal(), value("device|machine").orElse("")),
            lines.stream()
                .filter(
                    line ->
                        line.matches("(?i).*(therm|cann?ul|nasal press).*")
                            && !line.matches(
                                "(.*[,;\t|\"])?" + Pattern.quote(heading) + "([,;\t|\"].*)?")))
        .collect(Collectors.joining(" "))
        .strip();
  }

  String unit() {
    return value("units?|einheit|unit name").orElse("");
  }

  Quantity mentioned() {
    return Quantity.mentionedIn(String.join(" ; ", lines));
  }

  /** Whether they are those of Polar's HRM format, whose interval 238 stands for single beats. */
  boolean announcePulseRates() {
    return lines.contains("[HRData]") && !value("interval").orElse("238").equals("238");
  }

  /** Whether the table's times count from a start that stands in a line without a key. */
  boolean beginWithStart() {
    return entries.stream().anyMatch(entry -> entry.key.isEmpty() && !entry.value.isEmpty())
        && start(ZoneOffset.UTC).moment().isPresent();
  }

  /** Samples a second; NaN if they give no rate. */
  double hertz() {
    if (lines.size() > 1 && UNIX_START.matcher(lines.get(0)).matches()) {
      Matcher bare = BARE_RATE.matcher(lines.get(1));
      if (bare.matches()) {
        return Spelling.number(bare.group(1));
      }
    }
    for (Pattern pattern : RATES) {
      for (String line : lines) {
        Matcher rate = pattern.matcher(line);
        if (rate.find() && Spelling.number(rate.group(1)) > 0) {
          boolean thousands = rate.group(2) != null || rate.group(1).matches("\\d,000");
          return Spelling.number(rate.group(1)) * (thousands ? 1000 : 1);
        }
      }
    }
    for (String line : lines) {
      Matcher period = PERIOD.matcher(line);
      if (period.find()) {
        int group = period.group(1) == null ? 3 : 1;
        return (period.group(group + 1) == null ? 1 : 1000) / Spelling.number(period.group(group));
      }
    }
    return Double.NaN;
  }

  /** The date and the time may stand in one title or in two. One that says "start" comes first. */
  Start start(ZoneId zone) {
    LocalDate date = null;
    LocalTime time = null;
    boolean utc = false;
    for (Entry entry :
        entries.stream()
            .filter(entry -> START_KEY.matcher(entry.key).matches())
            .sorted(Comparator.comparing(entry -> !entry.key.matches(".*(start|begin).*")))
            .toList()) {
      double unix =
          Spelling.number(
              entry.value.contains("IBI")
                  ? entry.value.replaceFirst("[\",;\\h]*IBI.*", "")
                  : entry.value.split("[,;\t]", 2)[0]);
      if (unix > 1e9 && unix < 4e9) {
        return ClockColumn.local(Instant.ofEpochMilli(Math.round(1000 * unix)), zone);
      }
      Matcher clock = TIME.matcher(entry.value);
      Matcher day = DATE.matcher(TIME.matcher(entry.value).replaceFirst(" "));
      boolean dated = day.find();
      // "Recording time" may be a length, and so may a time without a key.
      if (time == null && (dated || !entry.key.matches("|" + EVENT + " time")) && clock.find()) {
        time = time(clock).orElse(null);
        utc = clock.group(5) != null || entry.key.endsWith("utc");
      }
      date = date == null && dated ? ClockColumn.dateOf(day.group()) : date;
    }
    return utc && date != null && time != null
        ? ClockColumn.local(date.atTime(time).toInstant(ZoneOffset.UTC), zone)
        : new Start(date, time);
  }

  private static Optional<LocalTime> time(Matcher clock) {
    int hour = Integer.parseInt(clock.group(1));
    if (clock.group(4) != null) {
      hour = hour % 12 + (clock.group(4).equalsIgnoreCase("PM") ? 12 : 0);
    }
    long millis = Math.round(1000 * Spelling.number(Objects.toString(clock.group(3), "0")));
    try {
      return Optional.of(
          LocalTime.of(hour, Integer.parseInt(clock.group(2))).plusNanos(millis * 1_000_000));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
