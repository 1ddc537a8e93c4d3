package org.apneastream.console.patients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.validation.FhirValidator;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.console.fixture.Row;
import org.apneastream.signal.internal.nights.Chance;
import org.apneastream.testing.Api;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Nights as FHIR Observations. */
class FhirITCase extends ConsoleFixture {
  @BeforeEach
  void fill() {
    Clinic.fill(database);
  }

  @Test
  void hapiAcceptsTheObservations() throws Exception {
    // Too short to be valid, and still open.
    database.insert(
        Row.patient("brief", "synthetic"),
        Row.night("brief", "synthetic", Clinic.FIRST_NIGHT, 8)
            .with("valid", false)
            .with("severity", null)
            .with("provisional", true)
            .with("cause", "irregular_rhythm"));
    database.execute("UPDATE nights SET chance = 0.9999 WHERE valid");
    database.execute(
        "UPDATE patients SET cause = 'irregular_rhythm', next_step = 'Test breathing.', basis = 'mixed', chance = 0, therapy_nights = 2, therapy_ahi = 3, therapy_basis = 'airflow'");
    FhirContext fhir = FhirContext.forR4();
    FhirValidator validator =
        fhir.newValidator().registerValidatorModule(new FhirInstanceValidator(fhir));
    JsonNode valid = admin.get(Api.patient("<b>") + "/observations");
    JsonNode invalid = admin.get("patients/brief/observations");

    JsonNode status = admin.get("patients/walt/observations?withStatus=true&to=2000-01-01");
    for (JsonNode bundle : List.of(valid, invalid, status)) {
      assertThat(validator.validateWithResult(bundle.toString()).getMessages())
          .noneMatch(message -> message.getSeverity().compareTo(ResultSeverityEnum.ERROR) >= 0);
    }
    assertThat(valid.at("/entry/0/resource/valueQuantity/value").asDouble())
        .isCloseTo(
            admin.get(Api.patient("<b>") + "/nights").at("/items/0/ahi").asDouble(), within(0.051));
    assertThat(invalid.at("/entry/0/resource").toString())
        .contains(
            "preliminary",
            "dataAbsentReason",
            "HTEST",
            "atrial fibrillation",
            "checked with an ECG")
        .doesNotContain("\"/h\"");
    assertThat(valid.toString()).contains("{\"value\":99.0,\"unit\":\"%\"", Chance.POPULATION);
    assertThat(status.at("/entry/0/resource").toString())
        .contains("\"refer\"", "irregular_rhythm", "Test breathing.", "therapy-mean-ahi");
  }
}
