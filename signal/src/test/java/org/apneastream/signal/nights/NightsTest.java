package org.apneastream.signal.nights;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NightsTest {
  private static final ZoneId ZURICH = ZoneId.of("Europe/Zurich");

  @ParameterizedTest
  @CsvSource({
    "2026-03-28T10:59:59Z, 2026-03-27",
    "2026-03-28T11:00:00Z, 2026-03-28",
    "2026-03-29T09:59:59Z, 2026-03-28",
    "2026-03-29T10:00:00Z, 2026-03-29",
    "2026-10-24T10:00:00Z, 2026-10-24",
    "2026-10-25T10:59:59Z, 2026-10-24",
    "2026-10-25T11:00:00Z, 2026-10-25"
  })
  void aNightRunsFromLocalNoonAcrossDaylightSavingChanges(Instant time, LocalDate night) {
    assertThat(NightClock.nightOf(time, ZURICH)).isEqualTo(night);
  }

  /** Local times. The clocks go forward in the night of 28 March. */
  @ParameterizedTest
  @CsvSource({
    "2026-03-14T12:00, 2026-03-15T12:00",
    "2026-03-14T22:30, 2026-03-15T12:00",
    "2026-03-15T02:00, 2026-03-15T14:00",
    "2026-03-15T09:00, 2026-03-15T20:00",
    "2026-03-15T11:59, 2026-03-15T20:00",
    "2026-03-29T01:00, 2026-03-29T14:00"
  })
  void aRecordingThatBeginsAfterMidnightHasItsFirstNightForLonger(
      LocalDateTime begins, LocalDateTime ends) {
    Instant start = begins.atZone(ZURICH).toInstant();
    long end = Duration.between(start, ends.atZone(ZURICH).toInstant()).toMillis();
    LocalDate next = ends.toLocalDate();

    assertThat(NightClock.nightEndMillis(start, ZURICH, 0)).isEqualTo(end);
    assertThat(NightClock.nightAt(start, ZURICH, end - 1)).isEqualTo(next.minusDays(1));
    assertThat(NightClock.nightAt(start, ZURICH, end)).isEqualTo(next);
    assertThat(NightClock.firstMinuteOf(start, ZURICH, next) * 60_000L).isEqualTo(end);
    assertThat(start.plusMillis(NightClock.nightEndMillis(start, ZURICH, end)))
        .isEqualTo(NightClock.startOf(next.plusDays(1), ZURICH));
  }

  @ParameterizedTest
  @CsvSource({"4.9, NONE", "5, MILD", "14.9, MILD", "15, MODERATE", "29.9, MODERATE", "30, SEVERE"})
  void severityChangesAtTheClinicalThresholds(double ahi, Severity severity) {
    assertThat(Severity.of(ahi)).isEqualTo(severity);
  }

  @Test
  void unscorableMinutesCountNeitherAsApneaNorAsTime() {
    List<MinuteMargin> minutes = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      minutes.add(
          new MinuteMargin(
              i, i < 240 ? Quality.OK : Quality.GAP, i < 60 || i >= 240 ? 20 : -20, Float.NaN, 60));
    }
    AhiEstimator estimator = new AhiEstimator(new float[] {4, 15, 45, 80}, 2);
    // A quarter lies a sixth of the way from 0.2 to 0.5, and the interval reaches from
    // 30 exp(-0.2482) - 10 to 20 + 30 · 1.1 · 0.2482.
    assertThat(NightSummary.of(minutes, estimator))
        .isEqualTo(new NightSummary(300, 240, 60, new Ahi(20, 13.4f, 28.2f)))
        .returns(Severity.MODERATE, NightSummary::severity);
    assertThat(NightSummary.of(minutes.subList(1, 300), estimator).severity()).isNull();
    assertThat(NightSummary.of(minutes.subList(240, 300), estimator).ahi()).isNull();
  }
}
