package org.apneastream.console.patients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.console.fixture.Row;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A night's minutes, and the labels that a clinician gives it. */
class NightsITCase extends ConsoleFixture {
  private static final LocalDate NIGHT = Clinic.FIRST_NIGHT.plusDays(1);
  private static final String PATH = "patients/walt/nights/" + NIGHT;

  @BeforeEach
  void fill() {
    Clinic.fill(database);
  }

  @Test
  void aNightHasItsMinutesAndLeadsToItsNeighbours() throws Exception {
    JsonNode night = admin.get(PATH);

    assertThat(night.at("/summary/end").asText()).isEqualTo(NIGHT.plusDays(1) + "T05:00:00Z");
    assertThat(night.get("labels").asText()).hasSize(Row.NIGHT_MINUTES).matches("A+N+");
    assertThat(night.get("heartRatesBpm"))
        .hasSize(Row.NIGHT_MINUTES)
        .allMatch(rate -> rate.asInt() == 60);
    assertThat(night.get("suggestedMinutes")).hasSize(30);
    assertThat(night.get("previous").asText()).isEqualTo(NIGHT.minusDays(1).toString());
    assertThat(night.get("following").asText()).isEqualTo(NIGHT.plusDays(1).toString());
    admin.send("GET", "patients/walt/nights/2001-01-01", null).is(404);
  }

  @Test
  void givingWithdrawingAndResettingLabelsTellsTheJob() throws Exception {
    admin
        .send(
            "PUT", PATH + "/labels", Map.of("minutes", List.of(Map.of("minute", 7, "apnea", true))))
        .is(202);
    admin.send("DELETE", PATH + "/labels", null).is(202);
    admin.send("DELETE", "patients/walt/personal-model", null).is(202);

    assertThat(outbox.sent(Topic.LABELS, "walt", MessageFormat.LABELS))
        .extracting(Labels::getNight, Labels::getFirstNight, Labels::getMinutes, Labels::getReset)
        .containsExactly(
            tuple(NIGHT, NIGHT.plusDays(1), List.of(new MinuteLabel(7, true)), false),
            tuple(NIGHT, NIGHT.plusDays(1), List.of(), false),
            tuple(LocalDate.EPOCH, LocalDate.EPOCH.plusDays(1), List.of(), true));
  }

  @Test
  void storedLabelsCountFromWhereTheNightNowBegins() throws Exception {
    // An earlier upload has since moved the night's start back by ten minutes.
    database.insert(
        Row.labels("walt", NIGHT)
            .with("start", NIGHT + "T22:10:00Z")
            .with("minutes", List.of(Map.of("minute", 7, "apnea", true))),
        Row.night("walt", "west", NIGHT.plusDays(3), 20).with("personal_model", "own"));

    assertThat(admin.get(PATH + "/labels").at("/minutes/0/minute").asInt()).isEqualTo(17);
    JsonNode model = admin.get("patients/walt/personal-model");
    assertThat(model.get("id").asText()).isEqualTo("own");
    assertThat(model.get("lessons"))
        .map(lesson -> lesson.get("night").asText())
        .containsExactly(NIGHT.toString());
  }
}
