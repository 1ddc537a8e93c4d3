package org.apneastream.cli;

import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Pace;
import org.apneastream.replayer.firmware.FirmwareSettings;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.testing.Api;
import org.apneastream.testing.FleetClock;
import org.jdbi.v3.core.Jdbi;

/**
 * An installation's patients "&lt;b&gt;" and "O'Neil" in the cohort "east", and "walt" in "west".
 */
final class Clinic {
  static final String PASSWORD = "correct horse é";
  static final int NIGHTS = 4;
  private static final String SITE = "<i>=site";

  final Installation up;
  final Api admin;

  Clinic(Installation up) throws Exception {
    this.up = up;
    admin =
        new Api(up.url(), Map.of()).as(Files.readString(up.home.resolve("admin-token")).strip());
    up.send(uploads("<b>", "east", 0, NIGHTS));
    up.send(uploads("O'Neil", "east", 1, NIGHTS));
    up.send(uploads("walt", "west", 7, NIGHTS));
    String ours = " WHERE cohort IN ('east', 'west') AND ";
    up.rows(3, "SELECT 1 FROM patients" + ours + "valid_nights = " + NIGHTS);
    up.rows(3 * NIGHTS, "SELECT 1 FROM nights" + ours + "NOT provisional");
  }

  static List<Upload> uploads(String patient, String cohort, int seed, int nights)
      throws InterruptedException {
    List<Upload> uploads = new ArrayList<>();
    Fleet.synthetic(
            Scenario.ideal(),
            FirmwareSettings.beats(Duration.ofHours(2)),
            1,
            nights,
            seed,
            FleetClock.NOW)
        .run(Pace.max(), uploads::add);
    return uploads.stream()
        .map(
            upload ->
                Upload.newBuilder(upload)
                    .setPatient(patient)
                    .setCohort(cohort)
                    .setSite(SITE)
                    .build())
        .toList();
  }

  String firstNight(String patient) throws Exception {
    return admin
        .get(Api.patient(patient) + "/nights")
        .at("/items/" + (NIGHTS - 1) + "/night")
        .asText();
  }

  void execute(String sql) throws Exception {
    Jdbi.create(up.database().url(), up.database().properties())
        .useHandle(handle -> handle.createScript(sql).execute());
  }
}
