package org.apneastream.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Pace;
import org.apneastream.replayer.firmware.FirmwareSettings;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.testing.Api;
import org.jdbi.v3.core.Jdbi;

/** A running installation with patients in two cohorts, some under awkward names. */
final class Clinic {
  static final String PASSWORD = "correct horse é";
  static final int NIGHTS = 4;
  static final String SITE = "<i>=site";

  /** Those of the cohort "east". The cohort "west" has the patient "walt". */
  static final List<String> NAMES = List.of("<b>", "O'Neil", "=1+1", "a/b %20?\"Zoë\"");

  final Installation up;
  final Api nobody;
  final Api admin;

  Clinic(Path home) throws Exception {
    up = Installation.up(home, 1);
    nobody = new Api(up.url(), Map.of());
    admin = nobody.as(Files.readString(home.resolve("admin-token")).strip());
    for (int i = 0; i < NAMES.size(); i++) {
      up.send(uploads(NAMES.get(i), "east", i, NIGHTS));
    }
    up.send(uploads("walt", "west", 7, NIGHTS));
    up.rows(5, "SELECT 1 FROM patients WHERE valid_nights = " + NIGHTS);
    up.rows(5 * NIGHTS, "SELECT 1 FROM nights WHERE NOT provisional");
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
            Instant.now())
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

  /** Adds an account, and returns a client with a token of it. No cohorts stands for all. */
  Api account(String name, String role, String password, String... cohorts) throws Exception {
    Map<String, Object> account = new HashMap<>(Map.of("name", name, "role", role));
    account.put("password", password);
    account.put("cohorts", cohorts.length == 0 ? null : cohorts);
    admin.send("POST", "accounts", account).is(201);
    return nobody.as(
        admin
            .send("POST", "tokens", Map.of("account", name, "label", "test"))
            .is(201)
            .json()
            .get("token")
            .asText());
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
