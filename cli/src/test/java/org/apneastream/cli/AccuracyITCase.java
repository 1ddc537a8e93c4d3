package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apneastream.cli.batch.BatchJob;
import org.apneastream.cli.batch.BatchResults;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.UploadCutter;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.training.LabelledNight;
import org.apneastream.training.Surrel2018Trainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Floors on accuracy against the experts' labels, through the job. */
class AccuracyITCase {
  @TempDir Path folder;

  @Test
  void theShippedModelIsWhatTrainFits() throws Exception {
    Run.of(
            "train",
            PublicData.folder("apnea-ecg"),
            "--model",
            "surrel2018",
            "--out",
            folder.resolve("model.json"))
        .succeeded();
    assertThat(folder.resolve("model.json")).hasContent(Model.shipped("surrel2018").json());
  }

  @Test
  void surrel2018LabelsTheChallengesMinutes() throws Exception {
    List<Cohort.Member> test =
        Cohort.read(PublicData.folder("apnea-ecg")).members().stream()
            .filter(LabelledNight::isForReporting)
            .toList();
    Run.of(
            Stream.concat(
                    Stream.of("screen", "--model", "surrel2018", "--out", folder),
                    test.stream().map(Cohort.Member::file))
                .toArray())
        .succeeded();

    Map<String, String> labels = PublicData.screenedLabels(folder);
    List<Boolean> right = new ArrayList<>();
    for (Cohort.Member member : test) {
      member
          .labels()
          .forEach(
              (minute, apnea) ->
                  right.add((labels.get(member.recording()).charAt(minute) == 'A') == apnea));
    }
    assertThat(right).hasSize(17_268);
    assertThat(share(right)).isGreaterThanOrEqualTo(0.83);
  }

  @Test
  void aFirstNightsLabelsTeachTheLaterOnes() throws Exception {
    Cohort cohort = Cohort.read(PublicData.folder("apnea-ecg"));
    LocalDate firstNight = LocalDate.of(2026, 1, 1);
    List<LabelledNight> population = new ArrayList<>();
    List<Labels> labels = new ArrayList<>();
    List<Upload> uploads = new ArrayList<>();
    List<Cohort.Member> later = new ArrayList<>();
    for (List<Cohort.Member> members : cohort.byPatient().values()) {
      LabelledNight first = LabelledNight.read(cohort, members.get(0));
      if (!LabelledNight.isForReporting(first.member())) {
        population.add(first);
      }
      labels.add(
          new Labels(
              first.member().patient(),
              firstNight,
              firstNight.plusDays(1),
              first.apnea().entrySet().stream()
                  .map(label -> new MinuteLabel(label.getKey(), label.getValue()))
                  .toList()));
      later.addAll(members.subList(1, members.size()));
      for (Cohort.Member member : members) {
        Instant start =
            NightClock.startOf(firstNight.plusDays(members.indexOf(member)), ZoneOffset.UTC);
        uploads.addAll(
            UploadCutter.cut(
                new UploadCutter.Sender(
                    member.patient(), "c", "s", "d", member.recording(), start, ZoneOffset.UTC),
                RecordingFiles.read(member.file()).beats(),
                Duration.ofMinutes(10)));
      }
    }

    BatchResults results =
        BatchJob.run(
            Surrel2018Trainer.train("first-nights", population), uploads.iterator(), labels);

    List<Boolean> right = new ArrayList<>();
    for (Cohort.Member member : later) {
      List<MinuteResult> minutes = results.minutes(member.patient(), member.recording());
      member
          .labels()
          .forEach((minute, apnea) -> right.add(minutes.get(minute).getApnea() == apnea));
    }

    assertThat(later.stream().map(Cohort.Member::patient).distinct()).hasSize(28);
    assertThat(share(right)).isGreaterThanOrEqualTo(0.875);
  }

  private static double share(List<Boolean> right) {
    return Collections.frequency(right, true) / (double) right.size();
  }
}
