package org.apneastream.signal.nights;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import org.apneastream.signal.stages.Minutes;

/** A night runs from noon to noon in the patient's time zone, and has the first noon's date. */
public final class NightClock {
  private NightClock() {}

  public static LocalDate nightOf(Instant time, ZoneId zone) {
    return LocalDateTime.ofInstant(time, zone).minusHours(12).toLocalDate();
  }

  public static Instant startOf(LocalDate night, ZoneId zone) {
    return night.atTime(LocalTime.NOON).atZone(zone).toInstant();
  }

  /** The night of the minute that holds this time of a recording. */
  public static LocalDate nightAt(Instant recordingStart, ZoneId zone, long millis) {
    return nightOf(recordingStart.plusMillis(millis - millis % Minutes.MILLIS), zone);
  }

  /** The first of a recording's minutes that begins in this night or after it. */
  public static int firstMinuteOf(Instant recordingStart, ZoneId zone, LocalDate night) {
    return Math.max(
        0, Minutes.firstFrom(startOf(night, zone).toEpochMilli() - recordingStart.toEpochMilli()));
  }

  /** Where in a recording the night ends that holds this time of it: always later, on a minute. */
  public static long nightEndMillis(Instant recordingStart, ZoneId zone, long millis) {
    int noon =
        firstMinuteOf(recordingStart, zone, nightAt(recordingStart, zone, millis).plusDays(1));
    // Where a zone's clock goes back over noon, the next night can seem to have begun already.
    return Math.max(noon, Minutes.firstFrom(millis + 1)) * Minutes.MILLIS;
  }
}
