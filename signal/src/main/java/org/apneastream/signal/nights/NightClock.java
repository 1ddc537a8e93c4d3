package org.apneastream.signal.nights;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;

/** A night runs from noon to noon in the patient's time zone, and has the first noon's date. */
public final class NightClock {
  private NightClock() {}

  public static LocalDate nightOf(Instant time, ZoneId zone) {
    return LocalDateTime.ofInstant(time, zone).minusHours(12).toLocalDate();
  }

  public static Instant startOf(LocalDate night, ZoneId zone) {
    return night.atTime(LocalTime.NOON).atZone(zone).toInstant();
  }
}
