package org.apneastream.cli;

import static org.apneastream.testing.Measured.share;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apneastream.cli.batch.BatchJob;
import org.apneastream.cli.batch.BatchResults;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.uploads.Sender;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.training.LabelledNight;
import org.apneastream.training.Training;
import org.apneastream.training.evaluation.Evaluation;
import org.apneastream.training.evaluation.Measure;
import org.apneastream.training.evaluation.Protocol;
import org.apneastream.training.evaluation.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floors on accuracy against the experts' labels, through the job. */
class AccuracyITCase {
  @TempDir Path folder;

  @Test
  void trainWritesAShippedModel() throws Exception {
    String model = "surrel2018";
    CommandResult.of(
            "train",
            "--model",
            model,
            "--out",
            folder.resolve("model.json"),
            PublicData.folder("apnea-ecg"))
        .succeeded();
    assertThat(Model.parse(Files.readString(folder.resolve("model.json"))).id())
        .isEqualTo(Model.shipped(model).id());
  }

  @ParameterizedTest
  @CsvSource({"surrel2018, 0.83", "lomb2016, 0.827", "filterbank, 0.905"})
  void screenLabelsTheChallengesMinutes(String model, double floor) throws Exception {
    List<LabelledNight> test = apneaEcg().stream().filter(LabelledNight::forReporting).toList();
    CommandResult.of(
            Stream.concat(
                    Stream.of("screen", "--model", model, "--out", folder),
                    test.stream().map(night -> night.member().file()))
                .toArray())
        .succeeded();

    Map<String, String> labels = PublicData.screenedLabels(folder);
    List<Boolean> right = new ArrayList<>();
    for (LabelledNight night : test) {
      night
          .apnea()
          .forEach(
              (minute, apnea) ->
                  right.add(
                      (labels.get(night.member().recording()).charAt(minute) == 'A') == apnea));
    }
    assertThat(right).hasSize(17_268);
    assertThat(share(right, model + " on the test minutes")).isGreaterThanOrEqualTo(floor);
  }

  @Test
  void theIntervalHoldsOnTheChallengesNightsAndClearsNoPatient() throws Exception {
    Result result =
        Evaluation.asGiven(
                Model.standard(), apneaEcg().stream().filter(LabelledNight::forReporting).toList())
            .get(0);
    assertThat(result.get(Measure.AHI_INTERVAL_COVERAGE).value()).isBetween(0.87, 0.94);
    assertThat(result.get(Measure.CHANCE_BRIER_SCORE).value()).isLessThan(0.06);
    assertThat(result.get(Measure.HEALTHY_CLEARED).value()).isGreaterThan(0.6);
    assertThat(result.get(Measure.ILL_CLEARED).value()).isZero();
  }

  private static List<LabelledNight> apneaEcg() throws BadFileException {
    return LabelledNight.readAll(List.of(PublicData.folder("apnea-ecg")), ReadOptions.DEFAULT);
  }

  @Test
  void aFirstNightsLabelsTeachTheLaterOnes() throws Exception {
    LocalDate firstNight = LocalDate.of(2026, 1, 1);
    List<LabelledNight> population = new ArrayList<>();
    List<Labels> labels = new ArrayList<>();
    List<Upload> uploads = new ArrayList<>();
    List<LabelledNight> later = new ArrayList<>();
    Map<String, Integer> nightsSoFar = new HashMap<>();
    for (LabelledNight night : apneaEcg()) {
      int earlier = nightsSoFar.merge(night.patient(), 1, Integer::sum) - 1;
      (earlier == 0 ? population : later).add(night);
      if (earlier == 0) {
        labels.add(
            new Labels(
                night.patient(),
                firstNight,
                firstNight.plusDays(1),
                night.apnea().entrySet().stream()
                    .map(label -> new MinuteLabel(label.getKey(), label.getValue()))
                    .toList(),
                null,
                false,
                null));
      }
      Instant start = firstNight.plusDays(earlier).atTime(22, 0).toInstant(ZoneOffset.UTC);
      uploads.addAll(
          Uploads.cut(
              new Sender(
                  night.patient(),
                  "c",
                  "s",
                  "d",
                  night.member().recording(),
                  start,
                  ZoneOffset.UTC),
              night.beats(),
              Duration.ofMinutes(10)));
    }

    BatchResults results =
        BatchJob.run(
            new Training("surrel2018").train(population, step -> {}),
            uploads::forEach,
            labels,
            false);

    List<Boolean> right = new ArrayList<>();
    for (LabelledNight night : later) {
      List<MinuteResult> minutes = results.minutes(night.patient(), night.member().recording());
      night.apnea().forEach((minute, apnea) -> right.add(minutes.get(minute).getApnea() == apnea));
    }
    assertThat(later.stream().map(LabelledNight::patient).distinct()).hasSize(28);
    assertThat(share(right, "surrel2018 on later nights")).isGreaterThanOrEqualTo(0.875);

    // What evaluate computes without Flink is what the job does.
    Result offline =
        new Evaluation(new Training("surrel2018"), apneaEcg(), step -> {})
            .run(Protocol.PATIENT_AGNOSTIC)
            .get(2);
    assertThat(offline.get(Measure.ACCURACY).value())
        .isCloseTo(Collections.frequency(right, true) / (double) right.size(), within(1e-6));
  }
}
