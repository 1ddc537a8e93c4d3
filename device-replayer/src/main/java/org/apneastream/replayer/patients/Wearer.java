package org.apneastream.replayer.patients;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.SplittableRandom;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.Minutes;
import org.jspecify.annotations.Nullable;

/** One patient's days, and when the device is on the chest. Times are epoch milliseconds. */
public final class Wearer {
  /** A part of a day, asleep or awake. The heart's time counts from its start. */
  public record Spell(long startMillis, long endMillis, Heart heart) {}

  /** A time that the device is worn without a break, and the name of its recordings. */
  public record Wear(long startMillis, long endMillis, String name) {}

  private static final LocalTime EARLIEST_BEDTIME = LocalTime.of(22, 0);
  private static final int BEDTIME_SPREAD_SECONDS = 90 * 60;
  private static final long HOUR_MILLIS = 3_600_000;
  private static final int SPREAD_MILLIS = 30 * 60_000;

  private final Population population;
  private final long seed;
  private final int number;
  private final ZoneId zone;
  private final int firstEpochDay;
  private final int nights;
  private final boolean allDay;

  /** The one that the device is recording. */
  private Day today;

  public Wearer(
      Population population,
      long seed,
      int number,
      ZoneId zone,
      LocalDate firstNight,
      int nights,
      boolean allDay) {
    this.population = population;
    this.seed = seed;
    this.number = number;
    this.zone = zone;
    firstEpochDay = (int) firstNight.toEpochDay();
    this.nights = nights;
    this.allDay = allDay;
    today = day(0);
  }

  public LocalDate date(int night) {
    return LocalDate.ofEpochDay((long) firstEpochDay + night);
  }

  public Day day(int night) {
    LocalDate date = date(night);
    // Seeded by the date, so that a longer or later run repeats the nights that it shares.
    SplittableRandom random = Seeds.random(seed, number, date.toEpochDay());
    long usual =
        date.atTime(EARLIEST_BEDTIME)
            .plusSeconds(random.nextInt(BEDTIME_SPREAD_SECONDS))
            .atZone(zone)
            .toInstant()
            .toEpochMilli();
    Sleep sleep = population.sleep(number, night, random);
    long end = NightClock.startOf(date.plusDays(1), zone).toEpochMilli();
    return new Day(
        NightClock.startOf(date, zone).toEpochMilli(),
        Math.min(usual, end - HOUR_MILLIS - sleep.durationMillis()),
        end,
        sleep);
  }

  public Day dayAt(long millis) {
    return millis >= today.startMillis() && millis < today.endMillis()
        ? today
        : day(nightAt(millis));
  }

  private int nightAt(long millis) {
    return (int)
        (NightClock.nightOf(Instant.ofEpochMilli(millis), zone).toEpochDay() - firstEpochDay);
  }

  /** What is left of the wear that holds or follows this time; null once the run is over. */
  public @Nullable Wear wearFrom(long millis) {
    if (allDay) {
      // On before 13:00 on the first day, and off after 11:00 on the last.
      long spread = (long) (SPREAD_MILLIS * Seeds.uniform(seed, number));
      long start =
          Math.max(millis, NightClock.startOf(date(0), zone).toEpochMilli() + HOUR_MILLIS - spread);
      long end = NightClock.startOf(date(nights), zone).toEpochMilli() - HOUR_MILLIS + spread;
      return start < end ? new Wear(start, end, "all-day") : null;
    }
    for (int night = Math.max(0, nightAt(millis)); night < nights; night++) {
      Day day = night == nightAt(today.startMillis()) ? today : day(night);
      if (millis < day.wakeMillis()) {
        today = day;
        return new Wear(Math.max(millis, day.bedMillis()), day.wakeMillis(), day.sleep().name());
      }
    }
    return null;
  }

  public Spell spellAt(long millis) {
    today = dayAt(millis);
    if (today.asleepAt(millis)) {
      return new Spell(today.bedMillis(), today.wakeMillis(), today.sleep().heart());
    }
    boolean evening = millis < today.bedMillis();
    long start = evening ? today.startMillis() : today.wakeMillis();
    return new Spell(
        start,
        evening ? today.bedMillis() : today.endMillis(),
        SyntheticHeart.awake(Seeds.random(seed, number, start)));
  }

  /** The motion in the minute that begins then: a rare turn in bed, and rarely stillness by day. */
  public int activityAt(long millis) {
    float chance = Seeds.uniform(seed + ((long) number << Integer.SIZE), millis / Minutes.MILLIS);
    if (dayAt(millis).asleepAt(millis)) {
      return chance < 0.94 ? 0 : (int) (2000 * (chance - 0.94));
    }
    return chance < 0.1 ? 0 : (int) (50 + 1500 * chance * chance * chance);
  }
}
