package org.apneastream.training.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.apneastream.training.LabelledNight;
import org.junit.jupiter.api.Test;

class ResultTest {
  private static final AhiEstimator LINE = new AhiEstimator(new float[] {4.8f, 12, 30, 60}, 1);

  private static PredictedNight predicted(
      String patient, Double ahi, String labels, double... margins) {
    SortedMap<Integer, Boolean> apnea = new TreeMap<>();
    List<MinuteMargin> minutes = new ArrayList<>();
    for (int i = 0; i < margins.length; i++) {
      apnea.put(i, labels.charAt(i) == 'A');
      minutes.add(
          new MinuteMargin(
              i,
              labels.charAt(i) == 'n' ? Quality.GAP : Quality.OK,
              (float) margins[i],
              Float.NaN,
              60));
    }
    return new PredictedNight(
        new LabelledNight(
            "c",
            new Cohort.Member(patient, patient, ahi, Path.of(patient)),
            new Beats(0, 1, new long[0]),
            apnea),
        minutes,
        LINE);
  }

  @Test
  void theMinuteMeasuresAreThoseWorkedOutByHand() {
    // 3 hits, 1 miss, 2 false alarms of which one is unscorable, and 4 rightly clear.
    Result result =
        Result.of(
            Protocol.AS_GIVEN,
            "",
            List.of(predicted("p", null, "AAAANnNNNN", 4, 3, 1, -1, 2, 0.5, -2, -3, -4, -5)));

    Map<Measure, Double> expected =
        Map.of(
            Measure.ACCURACY,
            0.7,
            Measure.SENSITIVITY,
            0.75,
            Measure.SPECIFICITY,
            4 / 6.0,
            Measure.F1,
            6 / 9.0,
            Measure.KAPPA,
            0.4,
            Measure.AUC,
            21 / 24.0);
    expected.forEach(
        (measure, value) ->
            assertThat(result.get(measure).value())
                .as(measure.key())
                .isCloseTo(value, within(1e-6)));
    assertThat(result.get(Measure.AHI_BIAS)).isNull();
  }

  @Test
  void theNightMeasuresAreTooAndIntervalsResampleWholePatients() {
    // The estimates are 30 and 60.
    Result result =
        Result.of(
            Protocol.AS_GIVEN,
            "",
            List.of(predicted("p", 10.0, "AN", -30, 30), predicted("q", 62.0, "AA", 30, 30)));

    assertThat(result.get(Measure.ACCURACY)).isEqualTo(new Result.Estimate(0.5, 0, 1));
    assertThat(result.get(Measure.AHI_MEAN_ABSOLUTE_ERROR))
        .isEqualTo(new Result.Estimate(11, 2, 20));
    assertThat(
            Stream.of(
                    Measure.AHI_BIAS,
                    Measure.SEVERITY_AGREEMENT,
                    Measure.AHI_INTERVAL_COVERAGE,
                    Measure.REFERRAL_SENSITIVITY,
                    Measure.REFERRAL_SPECIFICITY)
                .map(measure -> result.get(measure).value()))
        .containsExactly(9.0, 0.5, 0.5, 1.0, 0.0);
  }

  @Test
  void theChanceIsGroupedAndAMissedPatientCountsAsCleared() {
    // The estimates are 0, 0, 0 and 60, with narrow intervals.
    Result result =
        Result.of(
            Protocol.AS_GIVEN,
            "",
            List.of(
                predicted("p", 1.0, "NN", -30, -30),
                predicted("q", 2.0, "NN", -30, -30),
                predicted("r", 40.0, "AA", -30, -30),
                predicted("s", 62.0, "AA", 30, 30)));

    assertThat(result.calibration())
        .containsExactly(new Result.ChanceGroup(0, 3, 1), new Result.ChanceGroup(1, 1, 1));
    assertThat(
            Stream.of(Measure.CHANCE_BRIER_SCORE, Measure.HEALTHY_CLEARED, Measure.ILL_CLEARED)
                .map(measure -> result.get(measure).value()))
        .containsExactly(0.25, 1.0, 0.5);
  }
}
