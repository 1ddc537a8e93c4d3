package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apneastream.cli.batch.BatchJob;
import org.apneastream.cli.batch.BatchResults;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Pace;
import org.apneastream.replayer.firmware.FirmwareSettings;
import org.apneastream.replayer.ledger.PatientNight;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.testing.Api;
import org.apneastream.testing.FleetClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Nights that are cut in two by a stop or a crash, and resumed in another place and at another
 * parallelism.
 */
class RestartITCase {
  private static final int PATIENTS = 6;

  @TempDir Path folder;

  @Test
  void stateSurvivesAStopACopyACrashAMoveAndARescale() throws Exception {
    List<Upload> all = new ArrayList<>();
    Fleet.synthetic(
            Scenario.ideal(),
            FirmwareSettings.beats(Duration.ofMinutes(7)),
            PATIENTS,
            2,
            1,
            FleetClock.NOW)
        .run(Pace.max(), all::add);
    PatientNight taught =
        all.stream()
            .filter(upload -> upload.getPatient().endsWith("2"))
            .map(PatientNight::of)
            .findFirst()
            .orElseThrow();
    Labels labels =
        new Labels(
            taught.patient(),
            taught.night(),
            taught.night().plusDays(1),
            IntStream.range(0, 300).mapToObj(minute -> new MinuteLabel(minute, false)).toList(),
            null,
            false,
            null);
    Path sheet =
        Files.writeString(
            folder.resolve("labels.csv"),
            "minute,label\n"
                + IntStream.range(0, 300)
                    .mapToObj(minute -> minute + ",N\n")
                    .collect(Collectors.joining()));
    BatchResults clean = BatchJob.run(Model.standard(), all::forEach, List.of(labels), false);
    Path original = folder.resolve("home");

    try (Installation up = Installation.up(original, 1)) {
      CommandResult.of(
              "labels",
              "send",
              sheet,
              "--home",
              original,
              "--patient",
              taught.patient(),
              "--night",
              taught.night())
          .succeeded();
      up.send(shuffled(all, 0, 20));
      // Silence publishes these, on a clock that only the job's ticks move.
      up.rows(2 * PATIENTS, "SELECT 1 FROM nights WHERE provisional AND uploads = 20");
    }
    String sqlAccess = Files.readString(original.resolve("pg_service.conf"));
    String firstToken = Files.readString(original.resolve("admin-token")).strip();
    Map<Path, Long> originalFiles = checksums(original);
    Path home = copyWithoutPermissions(original, folder.resolve("copy #2, 100% at 19:00"));
    Installation crashing = Installation.up(home, 2);
    assertThat(home.resolve("pg_service.conf")).hasContent(sqlAccess);
    crashing.send(shuffled(all, 20, 30));
    crashing.rows(2 * PATIENTS, "SELECT 1 FROM nights WHERE uploads = 30");
    crashing.send(shuffled(all, 30, 40));
    List<ProcessHandle> children = new ArrayList<>(crashing.process.descendants().toList());
    ProcessHandle postgres =
        ProcessHandle.of(
                Long.parseLong(
                    Files.readAllLines(home.resolve("postgres/data/postmaster.pid")).get(0)))
            .orElseThrow();
    children.add(postgres);
    postgres.descendants().forEach(children::add);
    crashing.process.destroyForcibly().waitFor();
    // One that has ended but is not yet reaped has no command.
    await()
        .atMost(Installation.PATIENCE)
        .until(() -> children.stream().noneMatch(child -> child.info().command().isPresent()));

    assertThat(checksums(original)).isEqualTo(originalFiles);
    Path moved = Files.move(home, folder.resolve("moved"));
    Files.delete(moved.resolve("admin-token"));

    try (Installation up = Installation.up(moved, 2)) {
      Api nobody = new Api(up.url(), Map.of());
      nobody.as(firstToken).send("GET", "/api/v1/me", null).is(401);
      nobody
          .as(Files.readString(moved.resolve("admin-token")).strip())
          .send("GET", "/api/v1/me", null)
          .is(200);
      up.send(shuffled(all, 35, Integer.MAX_VALUE));
      List<Map<String, Object>> rows =
          up.rows(
              2 * PATIENTS,
              "SELECT * FROM nights WHERE NOT provisional AND duplicates = 5 ORDER BY patient, night");

      List<Night> expected =
          all.stream()
              .map(Upload::getPatient)
              .distinct()
              .sorted()
              .flatMap(patient -> clean.nights(patient).stream())
              .toList();
      assertThat(rows)
          .extracting(
              row ->
                  tuple(
                      row.get("labels"),
                      row.get("ahi"),
                      row.get("uploads"),
                      row.get("personal_model")))
          .isEqualTo(
              expected.stream()
                  .map(
                      night ->
                          tuple(
                              night.getLabels(),
                              night.getAhi(),
                              night.getUploads(),
                              night.getPersonalModel()))
                  .toList());
      assertThat(rows)
          .filteredOn(row -> row.get("personal_model") != null)
          .singleElement()
          .satisfies(
              row ->
                  assertThat(row.get("night")).hasToString(taught.night().plusDays(1).toString()));
    }
  }

  private static Path copyWithoutPermissions(Path from, Path to) throws IOException {
    try (Stream<Path> all = Files.walk(from)) {
      for (Path file : all.toList()) {
        Path target = to.resolve(from.relativize(file));
        if (Files.isDirectory(file)) {
          Files.createDirectory(target);
        } else {
          Files.copy(file, target);
        }
        Files.setPosixFilePermissions(
            target,
            PosixFilePermissions.fromString(Files.isDirectory(file) ? "rwxr-xr-x" : "rw-r--r--"));
      }
    }
    return to;
  }

  private static Map<Path, Long> checksums(Path home) throws IOException {
    Map<Path, Long> checksums = new TreeMap<>();
    try (Stream<Path> all = Files.walk(home)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        CRC32 checksum = new CRC32();
        checksum.update(Files.readAllBytes(file));
        checksums.put(file, checksum.getValue());
      }
    }
    return checksums;
  }

  private static List<Upload> shuffled(List<Upload> all, int fromSequence, int toSequence) {
    List<Upload> part = new ArrayList<>(all);
    part.removeIf(
        upload -> upload.getSequence() < fromSequence || upload.getSequence() >= toSequence);
    Collections.shuffle(part, new Random(fromSequence));
    return part;
  }

  @Test
  void theDemosLinkSignsInToSyntheticPatientsWithScoredNights() throws Exception {
    try (Installation demo = new Installation(folder.resolve("demo"), "demo", "--port=0")) {
      demo.awaitOutput("Sending");
      String link =
          Pattern.compile("/sign-in\\S+")
              .matcher(demo.output())
              .results()
              .findFirst()
              .orElseThrow()
              .group();
      Api nobody = new Api(demo.url(), Map.of());
      Api browser =
          nobody.with(
              "Cookie",
              nobody.send("GET", link, null).is(303).header("Set-Cookie").split(";", 2)[0]);

      demo.rows(1, "SELECT 1 FROM patients WHERE valid_nights > 0 LIMIT 1");
      assertThat(browser.all("patients"))
          .isNotEmpty()
          .allMatch(patient -> patient.get("synthetic").asBoolean());
    }
  }
}
