package org.apneastream.recordings.edf;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.recordings.signals.Signal;
import org.jspecify.annotations.Nullable;

/**
 * The header of an EDF or BDF file.
 *
 * @param device what tells this recorder and its wearer from others
 * @param anonymous whether it names neither its wearer nor a serial number
 * @param promised records; -1 if the recorder never said
 * @param records those that the file holds whole
 */
record EdfHeader(
    int sampleBytes,
    String device,
    boolean anonymous,
    Start start,
    boolean discontinuous,
    long promised,
    long records,
    double recordSeconds,
    int recordBytes,
    List<Entry> entries) {
  private static final int FIXED_BYTES = 256;
  private static final int MOST_SIGNALS = 1024;
  private static final int MOST_RECORD_BYTES = 64 << 20;

  /** What EDF+ and anonymisers write for a date that is not to be known. */
  private static final LocalDate NO_DATE = LocalDate.of(1985, 1, 1);

  private static final Pattern TRIPLE =
      Pattern.compile("(\\d{1,2})\\D+(\\d{1,2})\\D+(\\d{1,2}|yy)");

  /**
   * One signal.
   *
   * @param step 0 or NaN where the header's ranges give none, as in an unused channel
   * @param offset of its bytes in a record
   */
  record Entry(
      String label,
      String transducer,
      String unit,
      double step,
      double zero,
      int samples,
      int offset) {
    boolean isAnnotations() {
      return label.matches("(?i)[EB]DF Annotations");
    }
  }

  /** ResMed's machines give their serial and model numbers so. */
  boolean isOfMachine() {
    return device.contains("SRN=") && device.contains("MID=");
  }

  boolean isDailySummary() {
    return isDailySummary(recordSeconds, entries);
  }

  /** A record for each day, with a few values of each figure, as in a CPAP card's STR.edf. */
  private static boolean isDailySummary(double recordSeconds, List<Entry> entries) {
    return recordSeconds >= 86_400 && entries.stream().allMatch(entry -> entry.samples <= 1440);
  }

  long position(long record) {
    return (long) FIXED_BYTES * (entries.size() + 1) + record * recordBytes;
  }

  static EdfHeader read(Path file) throws BadFileException {
    try (FileChannel in = FileChannel.open(file)) {
      String fixed = new String(Signal.bytes(in, 0, FIXED_BYTES), StandardCharsets.ISO_8859_1);
      int sampleBytes = fixed.startsWith("BIOSEMI", 1) ? 3 : 2;
      if (in.size() < FIXED_BYTES || (sampleBytes == 2 && !isEdf(fixed))) {
        throw new BadFileException(
            file, "not an EDF or BDF file: it does not begin with their header");
      }
      int signals = (int) whole(file, "number of signals", field(fixed, 252, 4), 1, MOST_SIGNALS);
      long dataBytes = in.size() - (long) FIXED_BYTES * (signals + 1);
      if (dataBytes < 0) {
        throw new BadFileException(
            file, "the file ends within the header of its " + signals + " signals");
      }
      List<Entry> entries =
          entries(
              file,
              new String(
                  Signal.bytes(in, FIXED_BYTES, FIXED_BYTES * signals),
                  StandardCharsets.ISO_8859_1),
              sampleBytes);
      Entry last = entries.get(signals - 1);
      int recordBytes = last.offset + sampleBytes * last.samples;
      long promised = whole(file, "number of records", field(fixed, 236, 8), -1, 99_999_999);
      double seconds = Spelling.number(field(fixed, 244, 8));
      long stored = dataBytes / Math.max(1, recordBytes);
      if (!(seconds >= 0)) {
        throw new BadFileException(
            file,
            "the header's duration of a record is %s; it must be a positive number of seconds"
                .formatted(BadFileException.quote(field(fixed, 244, 8))));
      }
      if (!isDailySummary(seconds, entries)
          && seconds * Math.max(1, promised > 0 ? promised : stored)
              > Recording.LONGEST.toSeconds()) {
        throw new BadFileException(
            file,
            "the header promises %s records of %s s; the limit is %s days"
                .formatted(
                    promised > 0 ? promised : stored,
                    BadFileException.quote(field(fixed, 244, 8)),
                    Recording.LONGEST.toDays()));
      }
      return new EdfHeader(
          sampleBytes,
          device(fixed),
          isAnonymous(fixed),
          start(fixed),
          fixed.startsWith("DF+D", 193),
          promised,
          promised > 0 ? Math.min(promised, stored) : stored,
          seconds,
          recordBytes,
          entries);
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
  }

  /** Some writers garble the version, so a header that gives its own size rightly is enough. */
  private static boolean isEdf(String fixed) {
    return field(fixed, 0, 8).matches("0\\W*")
        || Spelling.number(field(fixed, 184, 8))
            == FIXED_BYTES * (Spelling.number(field(fixed, 252, 4)) + 1);
  }

  /** EDF+ has a code, the sex, the birth date and a name, each of which is X if it is unknown. */
  private static boolean isAnonymous(String fixed) {
    return field(fixed, 8, 80).matches("(?is)[X ]*|X \\S+ \\S+ X( .*)?")
        && !field(fixed, 88, 80).contains("SRN=");
  }

  private static List<Entry> entries(Path file, String text, int sampleBytes)
      throws BadFileException {
    int count = text.length() / FIXED_BYTES;
    List<Entry> entries = new ArrayList<>();
    long offset = 0;
    for (int i = 0; i < count; i++) {
      // The physical minimum and maximum, and then the digital ones.
      double[] range = new double[4];
      for (int k = 0; k < 4; k++) {
        range[k] = Spelling.number(field(text, (104 + 8 * k) * count + 8 * i, 8));
      }
      double step = (range[1] - range[0]) / (range[3] - range[2]);
      int samples =
          (int)
              whole(
                  file,
                  "number of samples in a record",
                  field(text, 216 * count + 8 * i, 8),
                  0,
                  99_999_999);
      // A µ is written in Latin-1 or in UTF-8.
      String unit =
          field(text, 96 * count + 8 * i, 8).replaceFirst("^(\u00C2\u00B5|\u00CE\u00BC)", "u");
      entries.add(
          new Entry(
              field(text, 16 * i, 16),
              field(text, 16 * count + 80 * i, 80),
              unit,
              step,
              range[0] - step * range[2],
              samples,
              (int) offset));
      offset += (long) sampleBytes * samples;
      if (offset > MOST_RECORD_BYTES) {
        throw new BadFileException(
            file,
            "the header promises records of over "
                + (MOST_RECORD_BYTES >> 20)
                + " MB, which is the limit");
      }
    }
    return entries;
  }

  private static String field(String text, int from, int length) {
    return text.substring(from, from + length).trim();
  }

  private static long whole(Path file, String name, String text, long least, long most)
      throws BadFileException {
    double value = Spelling.number(text);
    if (!(value >= least && value <= most && value == Math.rint(value))) {
      throw new BadFileException(
          file,
          "the header's %s is %s; it must be from %s to %s"
              .formatted(name, BadFileException.quote(text), least, most));
    }
    return (long) value;
  }

  /** EDF+ has four fields on the patient, and the equipment after the date and two codes. */
  private static String device(String fixed) {
    String recording = field(fixed, 88, 80);
    if (!recording.startsWith("Startdate")) {
      return field(fixed, 8, 80) + "\n" + recording;
    }
    return Stream.concat(
            Stream.of(field(fixed, 8, 80).split(" +", -1)).limit(4),
            Stream.of(recording.split(" +", -1)).skip(4))
        .collect(Collectors.joining(" "));
  }

  /** An anonymiser may leave the time of day, or set it to midnight. */
  private static Start start(String fixed) {
    Start written = written(fixed);
    if (!NO_DATE.equals(written.date()) && !field(fixed, 88, 80).matches("(?s)Startdate X( .*)?")) {
      return written;
    }
    return LocalTime.MIDNIGHT.equals(written.time())
        ? Start.UNKNOWN
        : new Start(null, written.time());
  }

  /** A part that is malformed is unknown. EDF+ also has the date with all of its year. */
  private static Start written(String fixed) {
    Matcher full =
        Pattern.compile("Startdate (\\d\\d-\\w{3}-\\d{4}).*").matcher(field(fixed, 88, 80));
    Matcher date = TRIPLE.matcher(field(fixed, 168, 8));
    Matcher time = TRIPLE.matcher(field(fixed, 176, 8));
    return new Start(
        sound(() -> full.matches() ? Spelling.date(full.group(1)) : null)
            .or(
                () ->
                    sound(
                        () ->
                            date.matches()
                                ? LocalDate.of(
                                    1985 + (part(date, 3) + 15) % 100, part(date, 2), part(date, 1))
                                : null))
            .orElse(null),
        sound(
                () ->
                    time.matches()
                        ? LocalTime.of(part(time, 1), part(time, 2), part(time, 3))
                        : null)
            .orElse(null));
  }

  private static int part(Matcher triple, int group) {
    return Integer.parseInt(triple.group(group));
  }

  private static <T> Optional<T> sound(Supplier<@Nullable T> parse) {
    try {
      return Optional.ofNullable(parse.get());
    } catch (DateTimeException | NumberFormatException e) {
      return Optional.empty();
    }
  }
}
