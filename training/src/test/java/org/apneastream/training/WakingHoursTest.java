package org.apneastream.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.internal.nights.Fragments;
import org.apneastream.signal.internal.nights.SleepSearch;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.testing.Prerequisites;
import org.junit.jupiter.api.Test;

/** Real nights between real waking hours. It prints the figures of docs/accuracy.md. */
class WakingHoursTest {
  private static final Model MODEL = Model.standard();
  private static final int BEDTIME = 23 * 60;

  /** A Holter's beats up to 21:00, and its median interval from 01:00 to 05:00. */
  private record Donor(Beats waking, double sleepingMillis) {}

  private static List<Donor> donors() throws BadFileException {
    List<Donor> donors = new ArrayList<>();
    for (Path header : RecordingFiles.in(Prerequisites.HERE.data("nsrdb"))) {
      Recording holter = RecordingFiles.read(header);
      long hour = Duration.ofHours(1).toMillis();
      long start = holter.start().time().toSecondOfDay() * 1000L;
      Beats beats = holter.beats();
      donors.add(
          new Donor(
              beats.slice(0, 21 * hour - start),
              medianInterval(beats.slice(25 * hour - start, 29 * hour - start))));
    }
    return donors;
  }

  private static double medianInterval(Beats beats) {
    long[] times = beats.timesMillis();
    long[] sorted =
        IntStream.range(1, times.length).mapToLong(i -> times[i] - times[i - 1]).sorted().toArray();
    return (double) sorted[sorted.length / 2];
  }

  /**
   * So many minutes of the donor's day at the sleeper's pace, from its end or its start; fewer if
   * it has no more.
   */
  private static Beats waking(Donor donor, Beats night, int minutes, boolean evening) {
    double scale = medianInterval(night) / donor.sleepingMillis;
    long[] times =
        Arrays.stream(donor.waking.timesMillis()).map(time -> Math.round(time * scale)).toArray();
    long all = times[times.length - 1] / Minutes.MILLIS * Minutes.MILLIS;
    long length = Math.min(all, minutes * Minutes.MILLIS);
    long from = evening ? all - length : 0;
    return new Beats(0, all, times).slice(from, from + length).shifted(-from);
  }

  private static float ahi(List<MinuteMargin> minutes) {
    Ahi ahi = NightSummary.of(minutes, MODEL.ahi()).ahi();
    return ahi == null ? 0 : ahi.estimate();
  }

  @Test
  void wakingHoursHardlyMoveTheAhiAndOrdinaryNightsKeepTheirMinutes() throws Exception {
    List<Donor> donors = donors();
    List<Beats> nights = PublicCohorts.all().stream().map(LabelledNight::beats).toList();
    Map<String, DoubleSummaryStatistics> moved = new TreeMap<>();
    for (int i = 0; i < nights.size(); i++) {
      Beats night = nights.get(i);
      List<MinuteMargin> alone = MODEL.method().margins(night);
      for (Integer clock : Arrays.asList(null, BEDTIME)) {
        assertThat(SleepSearch.find(alone, new BitSet(), clock, false).mark(alone))
            .as("night " + i)
            .isEqualTo(alone);
      }
      assertThat(
              Fragments.among(
                      alone.stream()
                          .filter(minute -> minute.quality().hasHeartbeat())
                          .mapToInt(MinuteMargin::minute)
                          .toArray())
                  .cardinality())
          .as("night " + i)
          .isLessThan(Fragments.HARMFUL_FROM);

      Donor donor = donors.get(i % donors.size());
      Beats before = waking(donor, night, 9 * 60, true);
      Beats after = waking(donor, night, 4 * 60, false);
      List<MinuteMargin> day =
          MODEL
              .method()
              .margins(
                  Beats.join(
                      List.of(
                          before,
                          night.shifted(before.endMillis()),
                          after.shifted(before.endMillis() + night.endMillis()))));
      int start = BEDTIME - Minutes.firstFrom(before.endMillis());
      float own = ahi(alone);
      Map.of(
              "every minute counted",
              day,
              "with the clock",
              SleepSearch.find(day, new BitSet(), start, false).mark(day),
              "without it",
              SleepSearch.find(day, new BitSet(), null, false).mark(day))
          .forEach(
              (how, minutes) -> {
                double share = Math.abs(ahi(minutes) - own) / own;
                moved.computeIfAbsent(how, key -> new DoubleSummaryStatistics()).accept(share);
                if (own >= 15) {
                  moved
                      .computeIfAbsent(how + ", from 15 up", key -> new DoubleSummaryStatistics())
                      .accept(share);
                }
              });
    }
    moved.forEach(
        (how, share) ->
            System.out.printf(
                "Measured: the AHI of %d nights moves by %.1f%%, %s%n",
                share.getCount(), 100 * share.getAverage(), how));
    assertThat(moved.get("every minute counted").getAverage()).isGreaterThan(0.3);
    assertThat(moved.get("with the clock").getAverage()).isLessThan(0.1);
    assertThat(moved.get("without it").getAverage()).isLessThan(0.1);
  }
}
