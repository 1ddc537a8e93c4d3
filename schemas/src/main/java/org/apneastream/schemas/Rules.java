package org.apneastream.schemas;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.BitSet;
import org.apneastream.schemas.avro.Erasure;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.schemas.avro.RescoredNight;
import org.apneastream.schemas.avro.RescoredRecording;
import org.apneastream.schemas.avro.Therapy;
import org.apneastream.schemas.avro.TherapyPeriod;
import org.apneastream.schemas.avro.Upload;

/**
 * What a decoded message may hold. The job and the commands that feed it apply the same rules. Each
 * fault's text begins with its field's name.
 */
public final class Rules {
  /** The device of uploads that were read from files. Nothing watches it for silence. */
  public static final String FILE_DEVICE = "file";

  public static final int MOST_ID_CHARACTERS = 128;
  public static final Duration LONGEST_UPLOAD = Duration.ofDays(1);
  public static final Duration LONGEST_RECORDING = Duration.ofDays(366);

  /** An upload may begin this long before its arrival. The job remembers it for as long. */
  public static final Duration OLDEST_UPLOAD = Duration.ofDays(400);

  /** A night can be labelled or revised this long after it last changed. */
  public static final Duration NIGHT_HISTORY = Duration.ofDays(60);

  /** Two uploads may overlap by this much, as those of a device whose clock counts seconds do. */
  public static final Duration CLOCK_ROUNDING = Duration.ofSeconds(1);

  /** Covers drift, and a clock set to the wrong zone. */
  private static final Duration MOST_CLOCK_LEAD = Duration.ofDays(1);

  /** Noon to noon can last 50 hours for a patient who crosses the date line. */
  private static final int MOST_MINUTES_IN_A_NIGHT = 50 * 60;

  private static final int MOST_AHI = 300;
  private static final int MOST_THERAPY_PERIODS = 1000;

  private static final LocalDate FIRST_DATE = LocalDate.of(1900, 1, 1);
  private static final LocalDate LAST_DATE = LocalDate.of(2999, 12, 31);

  private Rules() {}

  /** Whether the text can name a patient, cohort, site, device or recording. */
  public static boolean isId(String text) {
    // No browser can put . or .. in a path.
    if (text.isBlank()
        || text.equals(".")
        || text.equals("..")
        || text.length() > MOST_ID_CHARACTERS) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      // Broken UTF-8 decodes to the replacement character, and two such ids would become one.
      if (Character.isISOControl(text.charAt(i)) || text.charAt(i) == 0xFFFD) {
        return false;
      }
    }
    return true;
  }

  public static void check(Upload upload, Instant arrival) throws BadMessageException {
    id("patient", upload.getPatient());
    id("cohort", upload.getCohort());
    id("site", upload.getSite());
    id("device", upload.getDevice());
    id("recording", upload.getRecording());
    range("sequence", upload.getSequence(), 0, Integer.MAX_VALUE - 1);
    range("durationMillis", upload.getDurationMillis(), 0, LONGEST_UPLOAD.toMillis());
    range(
        "offsetMillis",
        upload.getOffsetMillis(),
        0,
        LONGEST_RECORDING.toMillis() - upload.getDurationMillis());
    if (upload.getBatteryPercent() != null) {
      range("batteryPercent", upload.getBatteryPercent(), 0, 100);
    }
    activity(upload);
    clock(upload, arrival);
    PayloadRules.check(upload);
  }

  public static void check(Labels labels) throws BadMessageException {
    id("patient", labels.getPatient());
    date("night", labels.getNight());
    date("firstNight", labels.getFirstNight());
    if (!labels.getFirstNight().isAfter(labels.getNight())) {
      throw impossible(
          "firstNight "
              + labels.getFirstNight()
              + " must be after the labelled night, "
              + labels.getNight());
    }
    Instant start = labels.getStart();
    if (start != null
        && Math.abs(Math.floorDiv(start.getEpochSecond(), 86_400) - labels.getNight().toEpochDay())
            > 2) {
      throw impossible("start is " + start + ", which is not in the night of " + labels.getNight());
    }
    Float ahi = labels.getAhi();
    if (ahi != null && !(ahi >= 0 && ahi <= MOST_AHI)) {
      throw impossible("ahi is %s; it must be from 0 to %s".formatted(ahi, MOST_AHI));
    }
    if (ahi != null && !labels.getMinutes().isEmpty()) {
      throw impossible("ahi is given with minutes; send one or the other, not both");
    }
    BitSet seen = new BitSet();
    for (MinuteLabel label : labels.getMinutes()) {
      range("minute", label.getMinute(), 0, MOST_MINUTES_IN_A_NIGHT - 1);
      if (seen.get(label.getMinute())) {
        throw impossible("minute " + label.getMinute() + " is labelled twice");
      }
      seen.set(label.getMinute());
    }
  }

  public static void check(Erasure erasure) throws BadMessageException {
    id("patient", erasure.getPatient());
  }

  public static void check(Therapy therapy) throws BadMessageException {
    id("patient", therapy.getPatient());
    range("version", therapy.getVersion(), 1, Long.MAX_VALUE);
    range("periods has a length that", therapy.getPeriods().size(), 0, MOST_THERAPY_PERIODS);
    for (TherapyPeriod period : therapy.getPeriods()) {
      date("firstNight", period.getFirstNight());
      if (period.getLastNight() != null && period.getLastNight().isBefore(period.getFirstNight())) {
        throw impossible(
            "lastNight %s is before the period's first, %s"
                .formatted(period.getLastNight(), period.getFirstNight()));
      }
    }
  }

  public static void check(ModelRelease release) throws BadMessageException {
    date("firstNight", release.getFirstNight());
  }

  public static void check(RescoredNight night) throws BadMessageException {
    id("patient", night.getPatient());
    id("model", night.getModel());
    date("night", night.getNight());
    range("uploads", night.getUploads(), 0, Integer.MAX_VALUE);
    range("duplicates", night.getDuplicates(), 0, Integer.MAX_VALUE);
    range("recordings has a length that", night.getRecordings().size(), 1, Integer.MAX_VALUE);
    // In every time zone, a night lies within these.
    long fromMillis = Duration.ofDays(night.getNight().toEpochDay() - 1).toMillis();
    long toMillis = fromMillis + Duration.ofDays(4).toMillis();
    for (RescoredRecording recording : night.getRecordings()) {
      id("cohort", recording.getCohort());
      id("site", recording.getSite());
      id("device", recording.getDevice());
      id("recording", recording.getRecording());
      zone(recording.getTimeZone());
      long start = recording.getRecordingStart().toEpochMilli();
      range("recordingStart", start, fromMillis - LONGEST_RECORDING.toMillis(), toMillis);
      PayloadRules.minutes(
          recording.getMinutes(), Math.max(0, fromMillis - start), toMillis - start);
    }
  }

  private static void activity(Upload upload) throws BadMessageException {
    long minute = Duration.ofMinutes(1).toMillis();
    long end = upload.getOffsetMillis() + upload.getDurationMillis();
    long beginning =
        Math.floorDiv(end - 1, minute) - Math.floorDiv(upload.getOffsetMillis() - 1, minute);
    // A device may count from the start of each upload instead.
    long most = Math.max(beginning, (upload.getDurationMillis() + minute - 1) / minute);
    if (upload.getActivityCounts().size() > most) {
      throw impossible(
          "activityCounts has %s values for %s ms; send one for each minute that begins in the upload, the sum of its counts"
              .formatted(upload.getActivityCounts().size(), upload.getDurationMillis()));
    }
    for (int count : upload.getActivityCounts()) {
      range("activityCounts has a value that", count, 0, Integer.MAX_VALUE);
    }
  }

  private static void zone(String name) throws BadMessageException {
    try {
      ZoneId unused = ZoneId.of(name);
    } catch (DateTimeException e) {
      throw impossible("timeZone is unknown; use an IANA name such as Europe/Zurich, not " + name);
    }
  }

  private static void clock(Upload upload, Instant arrival) throws BadMessageException {
    zone(upload.getTimeZone());
    Instant start = upload.getRecordingStart().plusMillis(upload.getOffsetMillis());
    if (start.plusMillis(upload.getDurationMillis()).isAfter(arrival.plus(MOST_CLOCK_LEAD))) {
      throw impossible(
          "recordingStart is ahead: the device's clock reads "
              + start
              + ": the upload ends more than a day after its arrival");
    }
    if (start.isBefore(arrival.minus(OLDEST_UPLOAD))) {
      throw new BadMessageException(
          RejectionReason.TOO_LATE,
          "recordingStart is too old: the device's clock reads %s, more than %s days before the upload's arrival"
              .formatted(start, OLDEST_UPLOAD.toDays()));
    }
  }

  static void id(String field, String text) throws BadMessageException {
    if (!isId(text)) {
      throw impossible(
          "%s must be 1 to %s printable characters, and not . or .."
              .formatted(field, MOST_ID_CHARACTERS));
    }
  }

  private static void date(String field, LocalDate date) throws BadMessageException {
    if (date.isBefore(FIRST_DATE) || date.isAfter(LAST_DATE)) {
      throw impossible(
          "%s is %s; it must be from %s to %s".formatted(field, date, FIRST_DATE, LAST_DATE));
    }
  }

  static void range(String field, long value, long least, long most) throws BadMessageException {
    if (value < least || value > most) {
      throw impossible(
          "%s is %s; it must be %s"
              .formatted(field, value, value < least ? "at least " + least : "at most " + most));
    }
  }

  static BadMessageException impossible(String detail) {
    return new BadMessageException(RejectionReason.IMPOSSIBLE, detail);
  }
}
