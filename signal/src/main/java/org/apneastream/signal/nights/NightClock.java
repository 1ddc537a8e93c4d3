package org.apneastream.signal.nights;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import org.apneastream.signal.stages.Minutes;

/**
 * A night runs from noon to noon in the patient's time zone, and has the first noon's date. A
 * recording that begins after midnight may be a sleep that lasts beyond noon, so its first night
 * goes on for twelve hours, but not into the next evening.
 */
public final class NightClock {
  private static final Duration SHORTEST_FIRST_NIGHT = Duration.ofHours(12);
  private static final LocalTime LATEST_END = LocalTime.of(20, 0);

  private NightClock() {}

  public static LocalDate nightOf(Instant time, ZoneId zone) {
    return LocalDateTime.ofInstant(time, zone).minusHours(12).toLocalDate();
  }

  public static Instant startOf(LocalDate night, ZoneId zone) {
    return night.atTime(LocalTime.NOON).atZone(zone).toInstant();
  }

  /** The night of the minute that holds this time of a recording. */
  public static LocalDate nightAt(Instant recordingStart, ZoneId zone, long millis) {
    Instant time = recordingStart.plusMillis(millis - millis % Minutes.MILLIS);
    return time.isBefore(recordingStart.plus(SHORTEST_FIRST_NIGHT))
            && time.isBefore(firstNightEnd(recordingStart, zone))
        ? nightOf(recordingStart, zone)
        : nightOf(time, zone);
  }

  /** The first of a recording's minutes that begins in this night or after it. */
  public static int firstMinuteOf(Instant recordingStart, ZoneId zone, LocalDate night) {
    Instant start =
        night.equals(nightOf(recordingStart, zone).plusDays(1))
            ? firstNightEnd(recordingStart, zone)
            : startOf(night, zone);
    return Math.max(0, Minutes.firstFrom(start.toEpochMilli() - recordingStart.toEpochMilli()));
  }

  private static Instant firstNightEnd(Instant recordingStart, ZoneId zone) {
    LocalDate next = nightOf(recordingStart, zone).plusDays(1);
    Instant end =
        Collections.min(
            List.of(
                recordingStart.plus(SHORTEST_FIRST_NIGHT),
                next.atTime(LATEST_END).atZone(zone).toInstant()));
    return Collections.max(List.of(startOf(next, zone), end));
  }

  /** Where in a recording the night ends that holds this time of it: always later, on a minute. */
  public static long nightEndMillis(Instant recordingStart, ZoneId zone, long millis) {
    int end =
        firstMinuteOf(recordingStart, zone, nightAt(recordingStart, zone, millis).plusDays(1));
    // Where a zone's clock goes back over noon, the next night can seem to have begun already.
    return Math.max(end, Minutes.firstFrom(millis + 1)) * Minutes.MILLIS;
  }
}
