package org.apneastream.console.patients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.console.fixture.Row;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Therapy;
import org.apneastream.schemas.avro.TherapyPeriod;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Therapy markers: their way to the job, and the figures that keep treated nights apart. */
class TherapyITCase extends ConsoleFixture {
  @BeforeEach
  void fill() {
    Clinic.fill(database);
  }

  private static LocalDate night(int number) {
    return Clinic.FIRST_NIGHT.plusDays(number);
  }

  private String mark(String kind, int night) throws Exception {
    return admin
        .send(
            "POST", "patients/walt/markers", Map.of("night", night(night).toString(), "kind", kind))
        .is(201)
        .json()
        .get("id")
        .asText();
  }

  private List<Therapy> awaitSent(int count) {
    return await()
        .until(
            () -> outbox.sent(Topic.THERAPY, "walt", MessageFormat.THERAPY),
            sent -> sent.size() == count);
  }

  @Test
  void markersWaitOutKafkaAndEachSendsTheWholeList() throws Exception {
    outbox.setReachable(false);
    String start = mark("therapy_start", 1);
    mark("note", 2);
    mark("therapy_stop", 3);
    admin.send("DELETE", "patients/walt/markers/" + start, null).is(204);
    assertThat(admin.get("patients/walt").get("markerPending").asBoolean()).isTrue();
    database.rows(3, "SELECT 1 FROM outbox");

    outbox.setReachable(true);

    List<Therapy> sent = awaitSent(3);
    assertThat(sent)
        .extracting(Therapy::getPeriods)
        .containsExactly(
            List.of(new TherapyPeriod(night(1), null)),
            List.of(new TherapyPeriod(night(1), night(2))),
            List.of());
    assertThat(sent).extracting(Therapy::getVersion).isSorted().doesNotHaveDuplicates();
    database.execute("UPDATE patients SET therapy_version = " + sent.get(2).getVersion());
    assertThat(admin.get("patients/walt").get("markerPending").asBoolean()).isFalse();
  }

  @Test
  void nightsOnTherapyHaveNoChanceAndAMeanOfTheirOwn() throws Exception {
    String start = mark("therapy_start", 3);
    database.insert(
        Row.night("walt", "west", night(4), 2).with("chance", 0.1),
        Row.night("cpap", "west", night(4), 4).with("therapy", true),
        Row.night("untreated", "west", night(4), 30));

    assertThat(admin.column("patients/walt/nights", "onTherapy"))
        .containsExactly("true", "true", "false", "false", "false");
    assertThat(admin.column("patients/walt/nights", "chance")).containsOnly("null");
    assertThat(admin.get("patients/walt/observations").at("/entry/0/resource/code/text").asText())
        .endsWith("on therapy");
    String figures = "site-nights?cohort=west&from=" + night(4);
    assertThat(admin.column(figures, "meanAhi")).containsExactly("30.0");
    assertThat(admin.column(figures, "meanTherapyAhi")).containsExactly("3.0");
    assertThat(admin.send("GET", "exports/trend.csv?from=" + night(4), null).text())
        .contains(night(4) + ",3,3,30.0,7.0,2,3.0");

    admin.send("DELETE", "patients/walt/markers/" + start, null).is(204);
    assertThat(admin.column(figures, "meanAhi")).containsExactly("16.0");
  }

  @Test
  void aJobThatHasForgottenThePatientLeavesTheirStatusAndIsToldOfTheirTherapy() throws Exception {
    mark("therapy_start", 4);
    awaitSent(1);

    database.execute(
        "UPDATE patients SET status = 'collecting', ahi = NULL, first_night = to_night + 500 WHERE patient = 'walt'");

    assertThat(admin.get("patients/walt").get("status").asText()).isEqualTo("refer");
    assertThat(admin.get("patients/walt").get("ahi").asDouble()).isEqualTo(23.3);
    assertThat(Set.copyOf(awaitSent(2))).hasSize(1);
  }
}
