package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apneastream.jobs.kafka.Publisher;
import org.apneastream.recordings.uploads.Sender;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Pace;
import org.apneastream.replayer.firmware.FirmwareSettings;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.Beats;
import org.apneastream.testing.FleetClock;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * One running installation: Kafka, Flink with RocksDB, and PostgreSQL. Starting one costs more than
 * most tests do, so the nested classes share it. They run after this class's own tests, and those
 * that disturb it most come last.
 */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class UpITCase {
  @TempDir static Path folder;
  static Installation up;
  static Clinic clinic;

  @BeforeAll
  static void start() throws Exception {
    up = Installation.up(folder.resolve("it's a home"), 2);
    clinic = new Clinic(up);
  }

  @AfterAll
  static void stop() throws Exception {
    up.close();
  }

  @Test
  void isHealthyAndItsOwnersAlone() throws Exception {
    assertThat(
            HttpClient.newHttpClient()
                .send(
                    HttpRequest.newBuilder(up.health()).build(),
                    HttpResponse.BodyHandlers.discarding())
                .statusCode())
        .isEqualTo(200);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(up.home)))
        .isEqualTo("rwx------");
    assertThat(up.home.resolve("admin-token")).content().matches("[0-9a-f]{64}\n");
    assertThatThrownBy(
            () -> DriverManager.getConnection(up.database().url(), "apneastream", "guess").close())
        .hasMessageContaining("password authentication failed");
    assertThat(CommandResult.of("replay", "--bootstrap", up.kafka().servers()))
        .returns(1, CommandResult::status)
        .extracting(CommandResult::err)
        .asString()
        .contains("does not answer");
    assertThat(
            up.rows(
                3,
                "SELECT setting FROM pg_settings WHERE name IN ('fsync', 'listen_addresses', 'synchronous_commit') ORDER BY name"))
        .extracting(row -> row.get("setting"))
        .containsExactly("on", "127.0.0.1", "on");
  }

  @Test
  void aSecondUpOrABusyPortGetsOneLine() throws Exception {
    try (var sameHome = new Installation(up.home, "up", "--port=0");
        var samePort =
            new Installation(folder.resolve("other"), "up", "--port=" + up.health().getPort())) {
      assertThat(sameHome.process.waitFor()).isOne();
      assertThat(sameHome.output().lines())
          .singleElement()
          .asString()
          .contains("already running", "--home");
      assertThat(samePort.process.waitFor()).isOne();
      assertThat(samePort.output().lines()).singleElement().asString().contains("busy", "--port");
    }
  }

  @Test
  void replayedNightsReachTheDatabaseWithTheLabelsThatScreenGives() throws Exception {
    Path dataset = PublicData.folder("apnea-ecg");
    CommandResult.of("screen", dataset, "--out", folder.resolve("out")).succeeded();

    CommandResult.of(
            "replay",
            "--as-of",
            FleetClock.NOW,
            "--home",
            up.home,
            "--dataset",
            dataset,
            "--devices",
            70,
            "--nights",
            1,
            "--speed",
            "max",
            "--seed",
            1,
            "--verify")
        .succeeded();

    assertThat(
            up
                .rows(
                    70,
                    "SELECT recordings[1] AS name, labels FROM nights WHERE cohort = 'apnea-ecg'")
                .stream()
                .collect(
                    Collectors.toMap(
                        row -> (String) row.get("name"), row -> (String) row.get("labels"))))
        .isEqualTo(PublicData.screenedLabels(folder.resolve("out")));
  }

  @Test
  void badMessagesAreRejectedAndNobodyElseIsAffected() throws Exception {
    List<Upload> night = new ArrayList<>();
    Fleet.synthetic(
            Scenario.ideal(), FirmwareSettings.beats(Duration.ofHours(1)), 1, 1, 5, FleetClock.NOW)
        .run(Pace.max(), night::add);
    String patient = "Zoë'; DROP TABLE nights; --";
    night.forEach(upload -> upload.setPatient(patient));
    try (Publisher publisher = new Publisher(up.kafka())) {
      publisher.send(night.get(0));
      publisher.send(Topic.UPLOADS, patient, new byte[] {1, 2, 3});
      publisher.send(Topic.UPLOADS, patient, new byte[2 << 20]);
      publisher.send(Topic.LABELS, patient, MessageFormat.UPLOAD.encode(night.get(1)));
      publisher.send(Upload.newBuilder(night.get(1)).setTimeZone("Mars\0").build());
      publisher.send(new ModelRelease(LocalDate.EPOCH, "{"));
      night.forEach(publisher::send);
    }

    assertThat(up.rows(5, "SELECT reason FROM rejections"))
        .extracting(row -> row.get("reason"))
        .containsExactlyInAnyOrder(
            "undecodable", "oversized", "unknown_schema", "impossible", "impossible");
    assertThat(
            up.rows(1, "SELECT * FROM nights WHERE patient LIKE 'Zo%' AND NOT provisional").get(0))
        .contains(
            entry("patient", patient),
            entry("uploads", night.size()),
            entry("duplicates", 1),
            entry("model", Model.standard().id()));
    assertThat(
            CommandResult.of("nights", "--home", up.home, "--patient", patient).succeeded().out())
        .contains(patient);
    assertThat(up.home.resolve("logs/apneastream.log")).content().doesNotContain("DROP TABLE");
  }

  @Test
  void aPublishedModelScoresTheNightsFromItsFirst() throws Exception {
    String json = Model.shipped("surrel2018").json().replace("2.54", "3.5");
    Path file = Files.writeString(folder.resolve("model.json"), json);
    // Tonight, which no other test sends.
    Instant start = Instant.now().minusSeconds(60);
    ZoneId zone = ZoneOffset.ofHours(14);

    CommandResult.of(
            "model",
            "publish",
            file,
            "--home",
            up.home,
            "--from",
            NightClock.nightOf(start, zone).plusDays(1))
        .succeeded();
    Thread.sleep(2000);
    Instant noon = NightClock.startOf(NightClock.nightOf(start, zone).plusDays(1), zone);
    up.send(
        Uploads.cut(
            new Sender("eve", "c", "s", "d", "r", noon.minus(Duration.ofHours(13)), zone),
            new Beats(0, Duration.ofHours(13).toMillis() + 1000, new long[] {0}),
            Duration.ofHours(1)));

    assertThat(up.rows(2, "SELECT model FROM nights WHERE patient = 'eve' ORDER BY night"))
        .extracting(row -> row.get("model"))
        .containsExactly(Model.standard().id(), Model.parse(json).id());
  }

  @Test
  void theThreeWaysToPersonaliseReachLaterNights() throws Exception {
    CommandResult.of(
            "replay",
            "--as-of",
            FleetClock.NOW,
            "--home",
            up.home,
            "--devices",
            1,
            "--nights",
            2,
            "--seed",
            9,
            "--verify")
        .succeeded();
    String patient = "synthetic-9-0001";
    String nights = "SELECT night, personal_model FROM nights WHERE patient = '" + patient + "'";
    Object first = up.rows(2, nights + " ORDER BY night").get(0).get("night");
    Path sheet = folder.resolve("sheet.csv");

    String blank =
        CommandResult.of(
                "labels", "suggest", "--home", up.home, "--patient", patient, "--night", first)
            .succeeded()
            .out();
    Files.writeString(sheet, blank.replace(",\n", ",A\n"));
    assertThat(CommandResult.of("labels", "send", sheet, "--home", up.home).succeeded().out())
        .contains("30 labelled minutes");
    Object taught =
        up.rows(1, nights + " AND personal_model IS NOT NULL").get(0).get("personal_model");

    Files.writeString(sheet, "minute,label\n900,A\n");
    assertThat(
            CommandResult.of(
                "labels", "send", sheet, "--home", up.home, "--patient", patient, "--night", first))
        .returns(1, CommandResult::status)
        .extracting(CommandResult::err)
        .asString()
        .contains("do not fit");

    CommandResult.of(
            "labels", "ahi", "12,5", "--home", up.home, "--patient", patient, "--night", first)
        .succeeded();
    assertThat(up.rows(1, nights + " AND personal_model <> '" + taught + "'").get(0).get("night"))
        .isNotEqualTo(first);

    // Counted from 14 hours before the night, minute 900 is its 60th.
    Instant begins =
        ((Timestamp)
                up.rows(
                        2,
                        "SELECT start FROM nights WHERE patient = '" + patient + "' ORDER BY night")
                    .get(0)
                    .get("start"))
            .toInstant();
    CommandResult.of(
            "labels",
            "send",
            sheet,
            "--home",
            up.home,
            "--patient",
            patient,
            "--night",
            first,
            "--start",
            begins.minus(Duration.ofHours(14)))
        .succeeded();

    assertThat(
            CommandResult.of(
                    "labels", "ahi", "9", "--home", up.home, "--patient", "typo", "--night", first)
                .err())
        .contains("check the patient");
    assertThat(CommandResult.of("labels", "reset", "--home", up.home, "--patient", "tpyo").err())
        .contains("no such labels");
    assertThat(
            CommandResult.of("nights", "--home", up.home, "--patient", patient, "--to", first)
                .out()
                .lines())
        .filteredOn(line -> line.startsWith(patient))
        .hasSize(1);
    CommandResult.of("labels", "reset", "--home", up.home, "--patient", patient).succeeded();
    assertThat(up.rows(2, nights + " AND personal_model IS NULL")).hasSize(2);
  }

  @Nested
  @Order(1)
  class Teaching extends TeachingChecks {}

  @Nested
  @Order(2)
  class Ingest extends IngestChecks {}

  @Nested
  @Order(3)
  class SignOn extends SignOnChecks {}

  @Nested
  @Order(4)
  class Outage extends OutageChecks {}
}
