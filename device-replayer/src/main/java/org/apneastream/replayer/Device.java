package org.apneastream.replayer;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apneastream.recordings.UploadCutter;
import org.apneastream.replayer.patients.Seeds;
import org.apneastream.replayer.patients.Sleep;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.nights.NightClock;

/** One device, worn from bedtime to waking, night after night. */
final class Device {
  private record Site(String name, ZoneId zone) {}

  private static final List<Site> SITES =
      List.of(
          new Site("lausanne", ZoneId.of("Europe/Zurich")),
          new Site("dublin", ZoneId.of("Europe/Dublin")),
          new Site("boston", ZoneId.of("America/New_York")));
  private static final LocalTime EARLIEST_BEDTIME = LocalTime.of(22, 0);
  private static final int BEDTIME_SPREAD_MINUTES = 90;

  private final Fleet fleet;
  private final int number;
  private final Site site;
  private final LocalDate firstNight;
  private int nightsDone;
  private Sleep sleep;
  private UploadCutter.Sender cutter;
  private int sequence;
  private Instant bedtime;
  private long sentMillis;

  Device(Fleet fleet, int number) {
    this.fleet = fleet;
    this.number = number;
    site = SITES.get(number % SITES.size());
    firstNight = NightClock.nightOf(fleet.now(), site.zone).minusDays(fleet.nights());
    goToBed();
  }

  private void goToBed() {
    LocalDate night = firstNight.plusDays(nightsDone);
    // Seeded by the date, so that a longer or later run repeats the nights that it shares.
    SplittableRandom random = Seeds.random(fleet.seed(), number, night.toEpochDay());
    bedtime =
        night
            .atTime(EARLIEST_BEDTIME)
            .plusMinutes(random.nextInt(BEDTIME_SPREAD_MINUTES))
            .atZone(site.zone)
            .toInstant();
    sleep = fleet.population().sleep(fleet.seed(), number, nightsDone, random);
    String cohort = fleet.population().cohort();
    String id =
        String.format(Locale.ROOT, "%s-%04d", Long.toUnsignedString(fleet.seed()), number + 1);
    cutter =
        new UploadCutter.Sender(
            cohort + "-" + id, cohort, site.name, "inyu-" + id, sleep.name(), bedtime, site.zone);
    sentMillis = 0;
    sequence = 0;
  }

  int number() {
    return number;
  }

  boolean finished() {
    return nightsDone == fleet.nights();
  }

  Instant nextUploadAt() {
    return bedtime.plusMillis(nextEndMillis());
  }

  private long nextEndMillis() {
    return Math.min(sleep.durationMillis(), sentMillis + fleet.uploadLength().toMillis());
  }

  Upload upload() {
    long end = nextEndMillis();
    Upload upload =
        cutter.upload(sequence++, sleep.beats(sentMillis, end), end == sleep.durationMillis());
    sentMillis = end;
    if (upload.getLast() && ++nightsDone < fleet.nights()) {
      goToBed();
    }
    return upload;
  }
}
