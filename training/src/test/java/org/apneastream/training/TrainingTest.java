package org.apneastream.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.signal.models.Filterbank;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.models.Surrel2018;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainingTest {
  private static List<LabelledNight> nights(boolean inAmplitude) {
    return IntStream.range(0, 3).mapToObj(i -> Invented.night("p" + i, i, inAmplitude)).toList();
  }

  @ParameterizedTest
  @CsvSource({"filterbank, false", "filterbank, true", "surrel2018, false", "surrel2018, true"})
  void learnsWhicheverSeriesCarriesTheSignal(String kind, boolean inAmplitude) throws Exception {
    Model model = new Training(kind).train(nights(inAmplitude), step -> {});

    LabelledNight unseen = Invented.night("other", 99, inAmplitude);
    assertThat(
            model.method().margins(unseen.beats()).stream()
                .filter(minute -> minute.apnea() == unseen.apnea().get(minute.minute())))
        .hasSizeGreaterThan(105);
    double rsWeight =
        model.method() instanceof Filterbank bank
            ? bank.rsWeight()
            : ((Surrel2018) model.method()).rs().weight();
    assertThat(Math.signum(rsWeight)).isEqualTo(inAmplitude ? 1 : 0);
  }

  @Test
  void theSameNightsGiveTheSameFileAndTheXRecordsChangeNothing() throws Exception {
    LabelledNight extra = Invented.night("q", 7, false);
    List<LabelledNight> withX = new ArrayList<>(nights(false));
    withX.add(
        new LabelledNight(
            "invented",
            new Cohort.Member("x01", "q", 40.0, Path.of("x01.hea")),
            extra.beats(),
            extra.apnea()));

    assertThat(new Training("filterbank").train(withX, step -> {}).id())
        .isEqualTo(new Training("filterbank").train(nights(false), step -> {}).id());
  }

  @Test
  void aCohortOfOneClassIsRefused() {
    List<LabelledNight> nights = nights(false);
    nights.forEach(night -> night.apnea().replaceAll((minute, apnea) -> false));
    assertThatThrownBy(() -> new Training("filterbank").train(nights, step -> {}))
        .isInstanceOf(TrainingException.class)
        .hasMessageContaining("no scorable apnea minutes");
  }

  @Test
  void aShiftedCopyStaysInTheFoldOfItsOriginal() {
    List<LabelledNight> nights = new ArrayList<>(nights(false));
    LabelledNight other = Invented.night("copy", 5, false);
    nights.add(
        new LabelledNight(
            "invented",
            other.member(),
            Faults.moved(nights.get(0).beats(), 0, 80_000, new Random(1)),
            other.apnea()));

    Folds folds = Folds.of(nights, 4);

    assertThat(folds.of(nights.get(3))).isEqualTo(folds.of(nights.get(0)));
    assertThat(folds.strangersTo(nights.subList(3, 4), nights)).isEqualTo(nights.subList(1, 3));
    assertThat(nights.subList(0, 3).stream().map(folds::of)).doesNotHaveDuplicates();
  }

  @Test
  void theAhiCurveFollowsTheNightsAndItsIntervalTheirErrors() {
    Random random = new Random(1);
    AhiFit fit = new AhiFit();
    LabelledNight base = nights(false).get(0);
    for (int i = 0; i < 400; i++) {
      double probability = random.nextDouble(0.4, 0.99);
      fit.add(
          new LabelledNight(
              "c",
              new Cohort.Member(
                  "r", "p", 100 * probability + random.nextDouble(-10, 10), Path.of("r")),
              base.beats(),
              base.apnea()),
          List.of(
              new MinuteMargin(
                  0,
                  Quality.OK,
                  (float) Math.log(probability / (1 - probability)),
                  Float.NaN,
                  60)));
    }

    AhiEstimator estimator = fit.fit();

    Ahi ahi = Ahi.of(estimator.estimate(0.7), estimator.spread());
    assertThat(ahi.estimate()).isCloseTo(70, within(1.5f));
    // It is fitted to hold 85% of errors like these, which lie evenly within 10 to either side.
    assertThat(ahi.high() - ahi.low()).isCloseTo(17, within(1f));
  }

  @ParameterizedTest
  @ValueSource(strings = {"filterbank", "surrel2018"})
  void aNightWithNothingScorableCannotTrainButStopsNoOther(String kind) throws Exception {
    LabelledNight other = Invented.night("paced", 5, false);
    LabelledNight paced =
        new LabelledNight(
            "invented",
            other.member(),
            new Beats(0, 7_200_000, LongStream.range(0, 7200).map(beat -> 1000 * beat).toArray()),
            other.apnea());

    assertThatThrownBy(() -> new Training(kind).train(List.of(paced), step -> {}))
        .hasMessageContaining("no scorable");
    assertThat(new Training(kind).train(List.of(paced, nights(false).get(0)), step -> {}).id())
        .startsWith(kind);
  }
}
