package org.apneastream.console.patients;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.console.fixture.Row;
import org.apneastream.console.fixture.Uploads;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Erasure;
import org.apneastream.testing.UploadJson;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The console's part in erasing a patient. */
class ErasureITCase extends ConsoleFixture {
  @BeforeEach
  void fill() {
    Clinic.fill(database);
  }

  @Test
  void theJobIsToldAndNoTableNamesThePatient() throws Exception {
    database.insert(
        Row.alert("walt", "west"),
        Row.rejection("walt", "west", "other"),
        Row.labels("walt", Clinic.FIRST_NIGHT).with("ahi", 9));
    admin
        .send("PUT", "patients/walt/decision", Map.of("decision", "referred", "note", "walt's"))
        .is(204);

    admin
        .send(
            "POST", "patients/walt/markers", Map.of("night", "2026-03-14", "kind", "therapy_start"))
        .is(201);

    admin.send("DELETE", "patients/walt", null).is(204);

    assertThat(outbox.sent(Topic.ERASURES, "walt", MessageFormat.ERASURE))
        .containsExactly(new Erasure("walt"));
    admin
        .send("POST", "uploads", UploadJson.of(Uploads.first("walt", "west")))
        .blames(410, "patient");
    for (String table : database.tables()) {
      database.rows(0, "SELECT 1 FROM " + table + " AS it WHERE CAST(it AS text) LIKE '%walt%'");
    }
    assertThat(admin.column("patients", "id")).containsExactlyInAnyOrderElementsOf(Clinic.NAMES);
  }

  @Test
  void nothingIsErasedUnlessTheJobCanBeTold() throws Exception {
    outbox.setReachable(false);

    admin.send("DELETE", "patients/walt", null).is(503);

    assertThat(admin.all("patients/walt/nights")).hasSize(Clinic.NIGHTS);
  }
}
