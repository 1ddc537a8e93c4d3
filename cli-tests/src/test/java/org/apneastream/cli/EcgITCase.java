package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apneastream.cli.batch.BatchJob;
import org.apneastream.cli.batch.BatchResults;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.files.Table;
import org.apneastream.recordings.uploads.Sender;
import org.apneastream.recordings.wfdb.WfdbAnnotations;
import org.apneastream.recordings.wfdb.WfdbRecord;
import org.apneastream.replayer.patients.Heart;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Samples;
import org.apneastream.training.papers.BeatAgreement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Screening and training from ECG. */
class EcgITCase {

  @TempDir Path folder;

  /** Prints it too, for the manual. */
  private static double f1(BeatAgreement agreement, String what) {
    System.out.printf(Locale.ROOT, "F1 on %s: %.2f%%%n", what, agreement.f1Percent());
    return agreement.f1Percent();
  }

  @Test
  void findsMitBihsBeats() throws Exception {
    Map<Boolean, BeatAgreement> byLimb = new HashMap<>();
    int limbLeads = 0;
    for (Path header : RecordingFiles.in(PublicData.folder("mitdb"))) {
      WfdbAnnotations marks = WfdbAnnotations.read(WfdbRecord.part(header, "atr"), 360);
      for (String line : WfdbRecord.header(header).signalLines()) {
        String lead = line.substring(line.lastIndexOf(' ') + 1);
        long[] found =
            RecordingFiles.read(header, new ReadOptions(lead, warning -> {})).beats().timesMillis();
        byLimb.merge(lead.equals("MLII"), BeatAgreement.of(marks, found), BeatAgreement::plus);
        limbLeads += lead.equals("MLII") ? 1 : 0;
      }
    }

    assertThat(limbLeads).isEqualTo(46);
    assertThat(f1(byLimb.get(true), "MIT-BIH's MLII")).isGreaterThanOrEqualTo(99.7);
    assertThat(f1(byLimb.get(false), "its other leads")).isGreaterThanOrEqualTo(97.5);
  }

  @ParameterizedTest
  @CsvSource({"a01, 0", "a06, 3630000"})
  void anExcerptGivesTheBeatsAndLabelsOfItsMarks(String record, long startMillis) throws Exception {
    Path excerpt = PublicData.folder("apnea-ecg-excerpts").resolve(record + "_part.hea");
    Beats marks =
        RecordingFiles.read(PublicData.folder("apnea-ecg").resolve(record + ".qrs"))
            .beats()
            .slice(startMillis, startMillis + RecordingFiles.read(excerpt).trace().endMillis())
            .shifted(-startMillis);

    CommandResult.of("screen", excerpt, "--beats", "--out", folder).succeeded();

    List<Table.Row> beats = Table.read(folder.resolve("beats.csv"), "time_s").rows();
    BeatAgreement agreement =
        BeatAgreement.of(
            marks.timesMillis(),
            beats.stream()
                .mapToLong(row -> Math.round(1000 * Double.parseDouble(row.text("time_s"))))
                .toArray());
    assertThat(f1(agreement, record)).isGreaterThanOrEqualTo(99.5);
    assertThat(beats).noneMatch(row -> row.text("rs_amplitude_uv").isEmpty());

    List<Table.Row> minutes = Table.read(folder.resolve("minutes.csv"), "label").rows();
    List<MinuteMargin> expected = Model.standard().method().margins(marks);
    long same =
        expected.stream()
            .filter(
                minute -> minute.apnea() == minutes.get(minute.minute()).text("label").equals("A"))
            .count();
    System.out.printf("%s: %s of %s labels agree%n", record, same, expected.size());
    assertThat(same).isGreaterThanOrEqualTo((long) Math.ceil(0.97 * expected.size()));
    assertThat(minutes).hasSameSizeAs(expected).noneMatch(row -> row.text("rs_score").isEmpty());
  }

  @Test
  void noiseAndAFlatLineGiveNoBeatsAndNoVerdict() throws Exception {
    Random random = new Random(1);
    short[] values = new short[250 * 3600];
    write("flat", new Samples(0, 3_600_000, 250, 1, values));
    IntStream.range(0, values.length)
        .forEach(i -> values[i] = (short) (400 * random.nextGaussian()));
    write("noise", new Samples(0, 3_600_000, 250, 1, values));

    CommandResult.of("screen", folder, "--beats", "--out", folder.resolve("out")).succeeded();

    assertThat(Files.readAllLines(folder.resolve("out/beats.csv"))).hasSize(1);
    assertThat(Table.read(folder.resolve("out/nights.csv"), "ahi").rows())
        .extracting(
            row -> row.text("monitored_minutes") + "/" + row.text("ahi") + "/" + row.text("valid"))
        .containsExactly("60//false", "60//false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"surrel2018", "filterbank"})
  void trainingAndAPatientsSvmWeighRsWhereOnlyItShowsApnea(String kind) throws Exception {
    Path cohort = Files.createDirectory(folder.resolve("cohort"));
    for (int night = 0; night < 6; night++) {
      writeNight("cohort/n" + night, night);
    }
    Path model = folder.resolve("model.json");
    CommandResult.of("train", cohort, "--model", kind, "--out", model).succeeded();
    Beats unseen = RecordingFiles.read(writeNight("unseen", 8)).beats();

    assertThat(
            accuracy(
                Model.parse(Files.readString(model)).method().margins(unseen).stream()
                    .map(MinuteMargin::apnea)
                    .toList(),
                8))
        .isGreaterThan(0.85);

    Instant start = Instant.parse("2026-01-10T22:00:00Z");
    LocalDate first = LocalDate.of(2026, 1, 10);
    Labels labels =
        new Labels(
            "ann",
            first,
            first.plusDays(1),
            IntStream.range(0, 120)
                .mapToObj(minute -> new MinuteLabel(minute, apnea(minute, 8)))
                .toList(),
            null,
            false,
            null);
    Beats next = RecordingFiles.read(writeNight("next", 9)).beats();
    BatchResults results =
        BatchJob.run(
            Model.shipped(kind),
            job -> {
              job.accept(
                  new Sender("ann", "c", "s", "d", "first", start, ZoneOffset.UTC)
                      .upload(0, unseen, true));
              job.accept(
                  new Sender(
                          "ann",
                          "c",
                          "s",
                          "d",
                          "next",
                          start.plus(Duration.ofDays(1)),
                          ZoneOffset.UTC)
                      .upload(0, next, true));
            },
            List.of(labels),
            false);
    assertThat(
            accuracy(
                results.minutes("ann", "first").stream().map(MinuteResult::getApnea).toList(), 8))
        .isLessThan(0.65);
    assertThat(
            accuracy(
                results.minutes("ann", "next").stream().map(MinuteResult::getApnea).toList(), 9))
        .isGreaterThan(0.85);
  }

  private static boolean apnea(long minute, int night) {
    return (minute / 30 + night) % 2 == 0;
  }

  private static double accuracy(List<Boolean> labels, int night) {
    return IntStream.range(0, labels.size())
            .filter(minute -> labels.get(minute) == apnea(minute, night))
            .count()
        / (double) labels.size();
  }

  /** Two hours of a healthy rhythm, whose amplitude alone swings with apnea. */
  private Path writeNight(String name, int night) throws IOException {
    Random random = new Random(night);
    long[] times =
        LongStream.iterate(
                300,
                time -> time < 7_200_000,
                time ->
                    time
                        + Math.round(
                            950 + 35 * Math.sin(time / 640.0) + 10 * random.nextGaussian()))
            .toArray();
    int[] amplitudes =
        Arrays.stream(times)
            .mapToInt(
                time ->
                    (int)
                        (1200
                            + 60 * Math.sin(time / 640.0)
                            + (apnea(time / 60_000, night) ? 150 * Math.sin(time / 7500.0) : 0)))
            .toArray();
    Heart heart = new Beats(0, 7_300_000, times, amplitudes)::slice;
    Files.writeString(
        folder.resolve(name + ".labels.csv"),
        IntStream.range(0, 120)
            .mapToObj(minute -> minute + (apnea(minute, night) ? ",A" : ",N"))
            .collect(Collectors.joining("\n", "minute,label\n", "\n")));
    return write(name, heart.ecg(0, 7_200_000));
  }

  private Path write(String name, Samples ecg) throws IOException {
    Path data = Files.write(folder.resolve(name + ".dat"), ecg.bytes());
    return Files.writeString(
        folder.resolve(name + ".hea"),
        "r 1 %s%n%s 16 1000/mV%n".formatted(ecg.hertz(), data.getFileName()));
  }
}
