package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.firmware.FirmwareSettings;
import org.apneastream.replayer.patients.SyntheticPopulation;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.testing.Api;
import org.apneastream.testing.Chromium;
import org.apneastream.testing.FleetClock;
import org.apneastream.testing.Tablet;
import org.apneastream.testing.UploadJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uploads over HTTP, and erasure, through the job. */
abstract class IngestChecks {
  private final Clinic clinic = UpITCase.clinic;
  private final Api avro = clinic.admin.with("Content-Type", "application/avro");

  @Test
  void jsonAndAvroGiveTheNightThatKafkaDoes() throws Exception {
    clinic.up.send(Clinic.uploads("way-kafka", "ways", 3, 1));
    for (Upload upload : Clinic.uploads("way-avro", "ways", 3, 1)) {
      avro.send("POST", "uploads", MessageFormat.UPLOAD.encode(upload)).is(202);
    }
    for (Upload upload : Clinic.uploads("way-json", "ways", 3, 1)) {
      clinic
          .admin
          .send(
              "POST",
              "uploads",
              UploadJson.of(upload)
                  .toString()
                  .getBytes(upload.getLast() ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8))
          .is(202);
    }

    assertThat(
            clinic
                .up
                .rows(
                    3,
                    "SELECT night, labels, ahi FROM nights WHERE cohort = 'ways' AND valid AND NOT provisional")
                .stream()
                .distinct())
        .hasSize(1);
  }

  @Test
  void aPatientDismissedOnLessReturnsOnReachingRefer() throws Exception {
    // A severe patient who starts no therapy.
    int seed =
        IntStream.range(0, 100)
            .filter(
                candidate ->
                    new SyntheticPopulation(candidate, 3, 0)
                            .sleep(0, 0, new SplittableRandom(0))
                            .trueAhi()
                            .orElseThrow()
                        > 50)
            .filter(
                candidate ->
                    !Fleet.synthetic(
                            Scenario.ideal(),
                            FirmwareSettings.beats(Duration.ofHours(2)),
                            1,
                            3,
                            candidate,
                            FleetClock.NOW)
                        .wearer(0)
                        .day(2)
                        .sleep()
                        .onTherapy())
            .findFirst()
            .orElseThrow();
    List<Upload> uploads = Clinic.uploads("rita", "ways-back", seed, 3);
    avro.send("POST", "uploads", MessageFormat.UPLOAD.encode(uploads.get(0))).is(202);
    clinic.admin.send("PUT", "patients/rita/decision", Map.of("decision", "dismissed")).is(204);

    clinic.up.send(uploads);

    clinic.up.rows(
        1,
        "SELECT 1 FROM patients WHERE patient = 'rita' AND status = 'refer' AND decision = 'open'");
    assertThat(clinic.admin.all("patients/rita/markers"))
        .map(marker -> marker.get("kind").asText())
        .containsExactly("open", "dismissed");
  }

  @Test
  void anErasedPatientStaysErasedWhenTheirUploadsAreReplayed() throws Exception {
    List<Upload> uploads = Clinic.uploads("erin", "gone", 4, 1);
    clinic.up.send(uploads);
    clinic.up.rows(1, "SELECT 1 FROM patients WHERE patient = 'erin' AND valid_nights = 1");
    clinic
        .admin
        .send(
            "PUT", "patients/erin/decision", Map.of("decision", "referred", "note", "erin's note"))
        .is(204);

    clinic.admin.send("DELETE", "patients/erin", null).is(204);
    avro.send("POST", "uploads", MessageFormat.UPLOAD.encode(uploads.get(0)))
        .blames(410, "patient");
    await()
        .atMost(Installation.PATIENCE)
        .pollInterval(Duration.ofSeconds(2))
        .until(
            () -> {
              clinic.up.send(uploads);
              return !clinic.admin.all("rejections?reason=erased").isEmpty();
            });

    for (String table :
        List.of(
            "nights",
            "patients",
            "markers",
            "labels",
            "alerts",
            "devices",
            "rejections",
            "audit",
            "erased")) {
      clinic.up.rows(0, "SELECT 1 FROM " + table + " AS it WHERE CAST(it AS text) ~ '\\merin'");
    }
    clinic.execute(
        "INSERT INTO rejections VALUES ('t', 0, 1, now(), 'rejected', 'gone', 'other', '')");
    clinic.admin.send("DELETE", "patients/rejected", null).is(204);
    assertThat(clinic.admin.all("rejections?patient=rejected")).isEmpty();
    JsonNode kept = clinic.admin.get("summary?cohort=gone");
    assertThat(kept.get("statuses")).isEmpty();
    List<JsonNode> nights = clinic.admin.all("site-nights?cohort=east");
    JsonNode east = clinic.admin.get("summary?cohort=east");
    clinic.execute("CALL recount_totals()");
    assertThat(clinic.admin.all("site-nights?cohort=east")).isEqualTo(nights);
    assertThat(clinic.admin.get("summary?cohort=east")).isEqualTo(east);
  }

  @Test
  void aRecordingsFilesGoFromTheUploadPageToANightWithItsEvents(@TempDir Path folder)
      throws Exception {
    Path flow = FilesITCase.airflow(folder.resolve("flow.csv"), 1800, 0.5);
    Path bad = Files.writeString(folder.resolve("<b>.edf"), "not EDF");
    LocalDate night = LocalDate.now(ZoneOffset.UTC).minusDays(3);
    Path dated = Files.move(flow, folder.resolve(night + " 23-00-30.csv"));
    clinic.admin.addAccount("uploader", "clinician", Clinic.PASSWORD, "lab");
    try (Chromium chromium = new Chromium();
        Tablet tablet = new Tablet(chromium)) {
      var page = tablet.page();
      tablet.signIn(clinic.up.url() + "/upload", "uploader", Clinic.PASSWORD);
      page.locator("[name=files]").setInputFiles(new Path[] {dated, bad});
      Map.of("patient", "Zoë", "cohort", "east", "site", "s", "timeZone", "UTC")
          .forEach((name, value) -> page.locator("[name=" + name + "]").fill(value));
      page.locator("#upload button").click();
      PlaywrightAssertions.assertThat(page.locator("#fault"))
          .containsText("no access to that cohort");

      page.locator("[name=cohort]").fill("lab");
      page.locator("#upload button").click();
      PlaywrightAssertions.assertThat(page.locator("#files tbody tr")).hasCount(2);
      assertThat(page.locator("#files tbody td").last().textContent())
          .startsWith("<b>.edf: not an EDF");

      assertThat(
              clinic.up.rows(
                  6,
                  "SELECT type FROM analytics.events WHERE patient = 'Zoë' AND extract(epoch FROM onset) % 300 BETWEEN 268 AND 272"))
          .containsOnly(Map.of("type", "apnea"));
      page.navigate(clinic.up.url() + "/" + Api.patient("Zoë") + "/nights/" + night);
      PlaywrightAssertions.assertThat(page.locator("#tiles")).containsText("counted in airflow");
      PlaywrightAssertions.assertThat(page.locator("#events tbody tr")).hasCount(6);
    }
    assertThat(clinic.admin.get(Api.patient("Zoë") + "/observations").toString())
        .contains("airflow-ahi")
        .doesNotContain("heartbeats");
  }
}
