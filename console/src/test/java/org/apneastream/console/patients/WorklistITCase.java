package org.apneastream.console.patients;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.console.fixture.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The list of patients, decisions and markers. */
class WorklistITCase extends ConsoleFixture {
  @BeforeEach
  void fill() {
    Clinic.fill(database);
  }

  @Test
  void filtersNarrowTheWorklist() throws Exception {
    assertThat(admin.column("patients?search=o'N", "id")).containsExactly("O'Neil");
    assertThat(admin.column("patients?search=ALT", "id")).containsExactly("walt");
    assertThat(admin.column("patients?search=%25", "id")).isEmpty();
    assertThat(admin.column("patients?cohort=west", "id")).containsExactly("walt");
    for (JsonNode patient : admin.all("patients")) {
      for (String field : List.of("status", "severity", "direction")) {
        assertThat(admin.all("patients?" + field + "=" + patient.get(field).asText()))
            .contains(patient)
            .allMatch(other -> other.get(field).equals(patient.get(field)));
      }
    }
  }

  @Test
  void aPatientWhoseNightsKeepFailingCanBeFound() throws Exception {
    database.insert(
        Row.patient("new", "east"),
        Row.patient("afib", "east").with("cause", "irregular_rhythm").with("next_step", "An ECG."));

    assertThat(admin.column("patients?cause=any", "nextStep")).containsExactly("An ECG.");
    assertThat(admin.column("patients?cause=irregular_rhythm", "id")).containsExactly("afib");
    assertThat(admin.all("patients?cause=noise")).isEmpty();
    admin.send("GET", "patients?cause=afib", null).blames(400, "cause");
    assertThat(admin.get("summary").at("/openCauses/irregular_rhythm").asInt()).isOne();
    assertThat(admin.send("GET", "exports/patients.csv?cause=any", null).text().lines()).hasSize(2);
  }

  @Test
  void aDecisionStaysOnTheTimelineWhileAMarkerCanBeRemoved() throws Exception {
    admin
        .send("PUT", "patients/walt/decision", Map.of("decision", "referred", "status", "refer"))
        .is(204);
    admin
        .send(
            "POST", "patients/walt/markers", Map.of("night", "2026-03-14", "kind", "therapy_start"))
        .is(201);
    assertThat(admin.get("patients/walt").get("decision").asText()).isEqualTo("referred");
    List<String> newestFirst = admin.column("patients/walt/markers", "id");

    admin.send("DELETE", "patients/O'Neil/markers/" + newestFirst.get(0), null).is(404);
    admin.send("DELETE", "patients/walt/markers/" + newestFirst.get(0), null).is(204);
    admin.send("DELETE", "patients/walt/markers/" + newestFirst.get(1), null).is(404);

    assertThat(admin.column("patients/walt/markers", "kind")).containsExactly("referred");
  }
}
