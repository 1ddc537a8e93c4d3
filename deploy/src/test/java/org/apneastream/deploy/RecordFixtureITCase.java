package org.apneastream.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.flink.api.common.JobID;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apneastream.cli.services.EmbeddedFlink;
import org.apneastream.cli.services.RunningConsole;
import org.apneastream.jobs.RescoringJob;
import org.apneastream.jobs.kafka.Publisher;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Pace;
import org.apneastream.replayer.firmware.FirmwareSettings;
import org.apneastream.replayer.firmware.Mode;
import org.apneastream.replayer.ledger.PatientNight;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Airflow;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.energy.Radio;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.sampling.Sampling;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Records this version's fixture, as docs/development.md describes. Each patient has another kind
 * of state in the savepoint.
 */
@EnabledIfSystemProperty(named = "fixture", matches = "[\\w.-]+")
class RecordFixtureITCase {
  private final List<Upload> before = new ArrayList<>();
  private final List<Upload> after = new ArrayList<>();
  private final Instant now = Instant.now();

  /** The first uploads of a night so many days ago, as a whole recording. */
  private List<Upload> night(String patient, int daysAgo, Mode mode, int uploads)
      throws InterruptedException {
    return night(patient, daysAgo, mode, Sampling.UNIFORM, uploads);
  }

  private List<Upload> night(String patient, int daysAgo, Mode mode, Sampling sampling, int uploads)
      throws InterruptedException {
    List<Upload> all = new ArrayList<>();
    Fleet.synthetic(
            Scenario.ideal(),
            new FirmwareSettings(
                mode, mode.usualUploadLength(), Model.standard(), false, sampling, Radio.BLE),
            1,
            1,
            2,
            now.minus(Duration.ofDays(daysAgo)))
        .run(Pace.max(), all::add);
    return all.stream()
        .limit(uploads)
        .map(
            upload ->
                Upload.newBuilder(upload)
                    .setPatient(patient)
                    .setLast(upload.getSequence() == uploads - 1)
                    .build())
        .toList();
  }

  /** Breathing at 15 a minute that stops for 20 s in every two minutes. */
  private static Upload withAirflow(Upload upload) {
    ByteBuffer samples =
        ByteBuffer.allocate(upload.getDurationMillis() / 200 * 2).order(ByteOrder.LITTLE_ENDIAN);
    for (long millis = upload.getOffsetMillis(); samples.hasRemaining(); millis += 200) {
      samples.putShort(
          (short) (millis % 120_000 >= 100_000 ? 0 : 1000 * Math.sin(millis * Math.PI / 2000)));
    }
    return Upload.newBuilder(upload)
        .setPayload(new Airflow(5.0, samples.flip(), List.of()))
        .build();
  }

  private void cut(List<Upload> night, int at) {
    before.addAll(night.subList(0, at));
    after.addAll(night.subList(at, night.size()));
  }

  private static Labels labels(List<Upload> night, boolean apnea) {
    PatientNight of = PatientNight.of(night.get(0));
    return new Labels(
        of.patient(),
        of.night(),
        of.night().plusDays(1),
        IntStream.range(0, 60).mapToObj(minute -> new MinuteLabel(minute, apnea)).toList(),
        null,
        false,
        null);
  }

  private static void send(FixtureServices services, JobID job, Consumer<Publisher> messages)
      throws Exception {
    try (Publisher publisher = new Publisher(services.kafka)) {
      messages.accept(publisher);
    }
    services.settle(job);
  }

  @Test
  void record(@TempDir Path scratch) throws Exception {
    Path fixture =
        Files.createDirectories(StoredDataITCase.RELEASES.resolve(System.getProperty("fixture")));
    assertThat(fixture.resolve("savepoint")).as("a release is recorded once").doesNotExist();
    List<Upload> paper = night("old-model", 1, Mode.BEATS, 6);
    List<Upload> corrected = night("corrected-lomb", 1, Mode.BEATS, 6);
    List<Upload> rescored = night("rescored", 1, Mode.BEATS, 6);
    List<Upload> taught = night("taught", 2, Mode.BEATS, 6);
    List<Upload> labelledLate = night("labelled-late", 2, Mode.BEATS, 6);
    List<Upload> labelledEarly = night("labelled-early", 2, Mode.BEATS, 6);
    List<Upload> gap = night("gap", 1, Mode.BEATS, 6);
    cut(taught, 6);
    cut(night("taught", 1, Mode.BEATS, 6), 3);
    cut(labelledLate, 6);
    cut(night("labelled-late", 1, Mode.BEATS, 6), 6);
    cut(labelledEarly, 0);
    cut(night("labelled-early", 1, Mode.BEATS, 6), 0);
    cut(Stream.of(0, 1, 3, 4, 2, 5).map(gap::get).toList(), 4);
    cut(night("ecg", 1, Mode.ECG, 4), 2);
    cut(night("ecg-points", 1, Mode.ECG, Sampling.KNOWLEDGE_BASED, 4), 2);
    cut(night("ecg-sums", 1, Mode.ECG, Sampling.COMPRESSED_SENSING, 2), 1);
    cut(night("scores", 3, Mode.SCORES, 30), 30);
    cut(night("scores", 1, Mode.SCORES, 30), 20);
    cut(
        night("airflow", 1, Mode.BEATS, 4).stream().map(RecordFixtureITCase::withAirflow).toList(),
        2);
    cut(night("erased", 1, Mode.BEATS, 2), 1);
    before.add(
        Upload.newBuilder(night("flat-battery", 1, Mode.BEATS, 1).get(0))
            .setRecordingStart(now.minus(Duration.ofMinutes(11)))
            .setBatteryPercent(1)
            .build());
    after.add(taught.get(0));
    after.addAll(paper.subList(3, 6));
    after.addAll(corrected.subList(3, 6));

    try (FixtureServices services = new FixtureServices(scratch, 1)) {
      services.postgres.database().migrate();
      try (Publisher publisher = new Publisher(services.kafka)) {
        publisher.send(new ModelRelease(LocalDate.EPOCH, Model.shipped("surrel2018").json()));
      }
      JobID job = services.start(SavepointRestoreSettings.none());
      send(
          services,
          job,
          to -> Stream.concat(paper.stream().limit(3), rescored.stream()).forEach(to::send));
      send(
          services,
          job,
          to ->
              to.send(
                  new ModelRelease(
                      LocalDate.EPOCH, Model.shipped("lomb2016").correcting().json())));
      send(services, job, to -> corrected.stream().limit(3).forEach(to::send));
      send(
          services, job, to -> to.send(new ModelRelease(LocalDate.EPOCH, Model.standard().json())));
      StreamExecutionEnvironment env = new StreamExecutionEnvironment(services.options);
      RescoringJob.addTo(env, LocalDate.EPOCH);
      EmbeddedFlink.runToEnd(services.options, env.getStreamGraph().getJobGraph());
      send(
          services,
          job,
          to -> {
            before.forEach(to::send);
            to.send(labels(taught, true));
            to.send(labels(labelledEarly, true));
          });
      useTheConsole(services, scratch);
      services.settle(job);

      Path savepoint =
          Path.of(
              URI.create(
                  services
                      .flink
                      .triggerSavepoint(
                          job, scratch.toUri().toString(), false, SavepointFormatType.CANONICAL)
                      .get()));
      FileUtils.copyDirectory(savepoint.toFile(), fixture.resolve("savepoint").toFile());
      // Inline state is named after the folder it was written in. Nothing reads the names.
      Path metadata = fixture.resolve("savepoint/_metadata");
      Files.writeString(
          metadata,
          Files.readString(metadata, StandardCharsets.ISO_8859_1)
              .replace(scratch.toString(), "_".repeat(scratch.toString().length())),
          StandardCharsets.ISO_8859_1);
      Files.writeString(fixture.resolve("model.json"), Model.standard().json());
      List<StoredMessage> messages = new ArrayList<>();
      EnumSet.range(Topic.MINUTES, Topic.REJECTED)
          .forEach(topic -> messages.addAll(StoredMessage.dump(services.kafka, topic)));
      try (Handle database = services.postgres.jdbi().open()) {
        new StoredTables(fixture.resolve("database")).dump(database);

        send(
            services,
            job,
            to -> {
              after.forEach(to::send);
              to.send(labels(labelledLate, true));
            });
        EnumSet.range(Topic.UPLOADS, Topic.RESCORED)
            .forEach(topic -> messages.addAll(StoredMessage.dump(services.kafka, topic)));
        StoredMessage.write(messages, fixture.resolve("messages.tsv.gz"));
        Files.write(
            fixture.resolve("outcome.tsv"), StoredTables.lines(database, StoredDataITCase.OUTCOME));
        assertThat(
                database
                    .createQuery("SELECT patient FROM nights WHERE personal_model IS NOT NULL")
                    .mapTo(String.class)
                    .list())
            .containsExactlyInAnyOrder("taught", "labelled-late", "labelled-early");
        assertThat(
                database
                    .createQuery("SELECT patient FROM nights WHERE provisional")
                    .mapTo(String.class)
                    .list())
            .isEmpty();
      }
    }
  }

  private static void useTheConsole(FixtureServices services, Path scratch) throws Exception {
    try (RunningConsole console = services.console()) {
      console.admit(Files.writeString(scratch.resolve("token"), FixtureServices.ADMIN_TOKEN));
      services
          .postgres
          .jdbi()
          .useHandle(database -> database.execute("UPDATE tokens SET label = 'admin-token'"));
      Http admin =
          new Http(
              console.url() + "/api/v1/",
              Map.of("Authorization", "Bearer " + FixtureServices.ADMIN_TOKEN));
      admin.json(
          "POST",
          "accounts",
          Map.of(
              "name",
              "clinician",
              "role",
              "clinician",
              "cohorts",
              List.of("synthetic"),
              "password",
              FixtureServices.PASSWORD,
              "singleSignOn",
              true));
      admin.json(
          "PUT", "patients/scores/decision", Map.of("decision", "referred", "note", "Synthetic"));
      admin.json("DELETE", "patients/erased", null);
    }
  }
}
