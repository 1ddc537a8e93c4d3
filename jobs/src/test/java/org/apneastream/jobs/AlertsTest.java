package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apneastream.schemas.avro.Alert;
import org.apneastream.schemas.avro.AlertKind;
import org.apneastream.schemas.avro.DeviceStatus;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Quality;
import org.apneastream.signal.stages.ScoredMinutes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chain's clock starts at the bedtime of night 5, and a run of apnea takes 20 minutes. */
class AlertsTest {
  private static final int TONIGHT = 5;

  /**
   * Scored on the device, so that each minute is as the script says: A for apnea, S slow, F fast.
   */
  private static List<Upload> night(int night, String script) {
    Sleeper sleeper = Sleeper.of("ann", night, script.length());
    List<MinuteMargin> minutes =
        IntStream.range(0, script.length())
            .mapToObj(
                i -> {
                  char sign = script.charAt(i);
                  return new MinuteMargin(
                      i,
                      sign == 'I' ? Quality.IRREGULAR : Quality.OK,
                      sign == 'A' ? 3 : -3,
                      Float.NaN,
                      sign == 'S' ? 36 : sign == 'F' ? 135 : 60);
                })
            .toList();
    return sleeper.uploads(
        new ScoredMinutes(0, sleeper.beats().endMillis(), Model.standard().id(), minutes),
        () -> 10 * Minutes.MILLIS);
  }

  private static Instant minute(int minute) {
    return Sleeper.FIRST_BEDTIME.plus(Duration.ofDays(TONIGHT)).plus(Duration.ofMinutes(minute));
  }

  @ParameterizedTest
  @CsvSource({
    "A, 20, APNEA_RUN",
    "S, 10, SLOW_RHYTHM",
    "F, 10, FAST_RHYTHM",
    "I, 30, IRREGULAR_RHYTHM"
  })
  void oneEpisodeGivesOneAlert(String sign, int needed, AlertKind kind) throws Exception {
    String tooShort = sign.repeat(needed - 1) + "...";
    String episode =
        sign.repeat(needed + 5) + ".".repeat(20) + sign.repeat(needed + 5) + ".".repeat(40);
    List<Upload> uploads = night(TONIGHT, tooShort + episode + sign.repeat(needed));
    try (Chain chain = new Chain()) {
      for (Upload upload : uploads) {
        chain.sendLive(List.of(upload, upload));
        chain.restart();
      }

      assertThat(chain.alerts)
          .extracting(Alert::getKind, Alert::getStart)
          .containsExactly(
              tuple(kind, minute(tooShort.length())),
              tuple(kind, minute(tooShort.length() + episode.length())));
    }
  }

  @Test
  void aSlowHeartIsFoundFromItsBeats() throws Exception {
    long[] times =
        LongStream.range(0, 1400)
            .map(beat -> 1600 * beat + Math.round(150 * Math.sin(beat / 5.0)))
            .toArray();
    Sleeper sleeper = new Sleeper("ann", "inyu", minute(0), new Beats(0, 1400 * 1600, times));
    try (Chain chain = new Chain()) {
      chain.sendLive(sleeper.uploads(5));

      assertThat(chain.alerts)
          .filteredOn(alert -> alert.getKind() == AlertKind.SLOW_RHYTHM)
          .hasSize(1);
      // 1.6 s a beat is 37.5 a minute.
      assertThat(chain.minutes(sleeper).subList(0, 37))
          .extracting(MinuteResult::getHeartRateBpm)
          .containsOnly(37, 38);
      assertThat(chain.night(sleeper).getHeartRatesBpm().get(20)).isBetween((byte) 37, (byte) 38);
    }
  }

  @Test
  void lastNightDoesNotLookLive() throws Exception {
    List<Upload> uploads = night(TONIGHT - 1, "A".repeat(60) + "S".repeat(60));
    uploads.forEach(upload -> upload.setBatteryPercent(5));
    try (Chain chain = new Chain()) {
      chain.send(uploads);

      assertThat(chain.trends).isNotEmpty();
      assertThat(chain.alerts).isEmpty();
    }
  }

  @Test
  void exerciseIsNoFastRhythm() throws Exception {
    List<Upload> uploads = night(TONIGHT, "F".repeat(60));
    uploads.forEach(upload -> upload.setActivityCounts(Collections.nCopies(10, 900)));
    try (Chain chain = new Chain()) {
      chain.sendLive(uploads);

      assertThat(chain.alerts).isEmpty();
    }
  }

  @Test
  void aBatteryAlertsOnceUntilItIsCharged() throws Exception {
    List<Integer> percents = List.of(12, 10, 11, 9, 100, 8);
    try (Chain chain = new Chain()) {
      for (int i = 0; i < percents.size(); i++) {
        List<Upload> uploads = night(TONIGHT + i, "..");
        uploads.get(0).setBatteryPercent(percents.get(i));
        chain.sendLive(uploads);
      }

      assertThat(chain.alerts)
          .extracting(Alert::getDetail)
          .containsExactly("The battery is at 10%.", "The battery is at 8%.");
      assertThat(chain.devices)
          .extracting(DeviceStatus::getLowBattery)
          .containsExactly(false, true, true, true, false, true);
    }
  }

  @Test
  void silenceAlertsOnceAndNotForADeviceThatWasReplaced() throws Exception {
    try (Chain chain = new Chain()) {
      chain.sendLive(Sleeper.of("ann", TONIGHT, 10).uploads(10));
      chain.sendLive(Sleeper.of("ann", TONIGHT, 10).on("spare", Duration.ofDays(1)).uploads(10));
      chain.restart();
      chain.pass(Duration.ofHours(35));
      assertThat(chain.alerts).isEmpty();

      chain.pass(Duration.ofHours(2));
      chain.pass(Duration.ofDays(10));

      assertThat(chain.alerts)
          .extracting(Alert::getKind, Alert::getDevice)
          .containsExactly(tuple(AlertKind.SILENT_DEVICE, "spare"));
      assertThat(chain.devices)
          .filteredOn(DeviceStatus::getSilent)
          .extracting(DeviceStatus::getDevice)
          .containsExactly("inyu", "spare");
    }
  }

  @Test
  void aDeviceShowsItsGapsUntilTheyAreFilled() throws Exception {
    List<Upload> uploads = Sleeper.of("ann", 0, 50).uploads(10);
    try (Chain chain = new Chain()) {
      chain.send(Stream.of(0, 3, 1, 2).map(uploads::get).toList());

      assertThat(chain.devices)
          .extracting(DeviceStatus::getMissingUploads)
          .containsExactly(0, 2, 1, 0);
    }
  }

  @Test
  void aFleetsStatusesAreSpreadOverTheHour() throws Exception {
    // All begin together, so that an hour of the clock, or of the recording, ends for all at once.
    List<List<Upload>> fleet =
        IntStream.range(0, 60)
            .mapToObj(
                number ->
                    Sleeper.of("p" + number, 4, 75).on("inyu" + number, Duration.ZERO).uploads(10))
            .toList();
    try (Chain chain = new Chain()) {
      List<Integer> statuses = new ArrayList<>();
      for (int round = 0; round <= 6; round++) {
        chain.devices.clear();
        for (List<Upload> uploads : fleet) {
          chain.send(List.of(uploads.get(round)));
        }
        statuses.add(chain.devices.size());
        chain.pass(Duration.ofMinutes(10));
      }
      assertThat(statuses.get(0)).isEqualTo(60);
      assertThat(statuses.subList(1, 7)).allMatch(count -> count < 25);
      assertThat(statuses.stream().mapToInt(Integer::intValue).sum()).isEqualTo(120);
    }
  }
}
