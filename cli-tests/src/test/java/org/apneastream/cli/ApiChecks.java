package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.validation.FhirValidator;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apneastream.testing.Api;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lists, exports and the API's description. */
abstract class ApiChecks {
  private final Clinic clinic = ConsoleITCase.clinic;
  private final Api admin = clinic.admin;

  private List<String> column(String path, String field) throws Exception {
    return admin.all(path).stream().map(item -> item.get(field).asText()).toList();
  }

  @Test
  void pagesOfAnySizeGiveTheSameList() throws Exception {
    assertThat(column("patients?limit=2", "id"))
        .containsExactly("<b>", "=1+1", "O'Neil", Clinic.NAMES.get(3), "walt");
    for (String list :
        List.of(
            "patients?sort=priority",
            "patients/walt/nights?",
            "devices?",
            "sites?",
            "site-nights?")) {
      assertThat(admin.all(list + "&limit=1"))
          .as(list)
          .hasSizeGreaterThan(1)
          .isEqualTo(admin.all(list));
    }
    assertThat(column("patients?sort=priority", "ahi"))
        .map(Double::valueOf)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  @Test
  void filtersNarrowTheWorklist() throws Exception {
    assertThat(column("patients?search=o'N", "id")).containsExactly("O'Neil");
    assertThat(column("patients?search=ALT", "id")).containsExactly("walt");
    assertThat(column("patients?search=%25", "id")).isEmpty();
    assertThat(column("patients?cohort=west", "id")).containsExactly("walt");
    for (JsonNode patient : admin.all("patients")) {
      for (String field : List.of("status", "severity", "direction")) {
        assertThat(admin.all("patients?" + field + "=" + patient.get(field).asText()))
            .contains(patient)
            .allMatch(other -> other.get(field).equals(patient.get(field)));
      }
    }
  }

  @Test
  void siteFiguresAreThoseOfTheNights() throws Exception {
    List<Double> expected =
        clinic
            .up
            .rows(
                Clinic.NIGHTS,
                "SELECT avg(ahi) AS ahi FROM nights WHERE cohort = 'east' GROUP BY night ORDER BY night")
            .stream()
            .map(row -> (Double) row.get("ahi"))
            .toList();
    assertThat(admin.all("site-nights?cohort=east"))
        .zipSatisfy(
            expected,
            (night, ahi) -> {
              assertThat(night.get("meanAhi").asDouble()).isCloseTo(ahi, within(0.051));
              assertThat(night.get("nights").asInt()).isEqualTo(Clinic.NAMES.size());
            });
  }

  private List<NamedCsvRecord> export(String path) throws Exception {
    return CsvReader.builder()
        .ofNamedCsvRecord(admin.send("GET", "exports/" + path, null).is(200).text())
        .stream()
        .toList();
  }

  @Test
  void theTrendHasEachNightsMeanOverAllSites() throws Exception {
    String night = clinic.firstNight("walt");
    Map<String, Object> expected =
        clinic
            .up
            .rows(
                1,
                "SELECT avg(ahi) AS ahi, count(*) AS nights FROM nights WHERE valid AND night = '"
                    + night
                    + "'")
            .get(0);

    assertThat(export("trend.csv?from=" + night + "&to=" + night))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(Long.valueOf(row.getField("valid_nights")))
                  .isEqualTo(expected.get("nights"));
              assertThat(Double.valueOf(row.getField("mean_estimated_ahi")))
                  .isCloseTo((Double) expected.get("ahi"), within(0.051));
            });
    assertThat(export("trend.csv?cohort=west"))
        .extracting(row -> row.getField("nights"))
        .containsExactly("1", "1", "1", "1");
  }

  @ParameterizedTest
  @CsvSource({
    "search=ALT",
    "status=refer",
    "severity=none",
    "direction=rising",
    "decision=dismissed"
  })
  void thePatientsExportHasWhatTheWorklistShows(String filter) throws Exception {
    assertThat(export("patients.csv?" + filter))
        .extracting(row -> row.getField("patient").replace("'=", "="))
        .isEqualTo(column("patients?" + filter, "id"));
  }

  @ParameterizedTest
  @CsvSource({
    "patients?limit=0, limit",
    "exports/nights.csv?from=2026-03-02&to=2026-03-01, to",
    "patients?limit=x, limit",
    "patients?cursor=!, cursor",
    "patients?status=ill, status",
    "patients?serach=a, serach",
    "patients?site=%00, site",
    "patients/walt/nights?from=3/4/2026, from",
    "patients/walt/nights/soon, night",
    "alerts?acknowledged=maybe, acknowledged"
  })
  void aBadQueryNamesItsField(String path, String field) throws Exception {
    admin.send("GET", path, null).blames(400, field);
  }

  @Test
  void aBadChangeNamesItsField() throws Exception {
    String labels = "patients/walt/nights/" + clinic.firstNight("walt") + "/labels";
    admin.send("PUT", labels, "{\"minutes\": [{\"minute\": 1}]}").blames(400, "minutes[0].apnea");
    admin
        .send("PUT", labels, "{\"minutes\": [{\"minute\": 2000, \"apnea\": true}]}")
        .blames(422, "minutes");
    admin.send("PUT", labels, Map.of("ahi", -1)).blames(400, "ahi");
    admin
        .send("PUT", labels, Map.of("ahi", 1, "firstNight", "2001-01-01"))
        .blames(400, "firstNight");
    admin.send("PUT", labels, "[".repeat(100)).blames(400, "body");
    admin
        .send(
            "PUT",
            "patients/walt/decision",
            Map.of("decision", "dismissed", "status", "collecting"))
        .blames(409, "status");
    admin
        .send("PUT", "patients/walt/decision", Map.of("decision", "cured"))
        .blames(400, "decision");
    admin
        .send(
            "PUT",
            "patients/walt/decision",
            Map.of("decision", "open", "note", "x".repeat(300_000)))
        .blames(413, "body");
  }

  @Test
  void exportsKeepNamesAsText() throws Exception {
    for (String file : List.of("patients", "nights")) {
      List<NamedCsvRecord> rows = export(file + ".csv?cohort=east");
      assertThat(rows)
          .hasSize(Clinic.NAMES.size() * (file.equals("nights") ? Clinic.NIGHTS : 1))
          .extracting(row -> row.getField("patient"))
          .containsOnly("<b>", "O'Neil", "'=1+1", Clinic.NAMES.get(3));
      assertThat(rows).allMatch(row -> Double.parseDouble(row.getField("estimated_ahi")) >= 0);
    }
  }

  @Test
  void theOpenApiDescriptionIsValid() throws Exception {
    var parsed = new OpenAPIV3Parser().readContents(admin.get("openapi.json").toString());
    assertThat(parsed.getMessages()).isEmpty();
    assertThat(parsed.getOpenAPI().getPaths()).containsKeys("/api/v1/patients", "/api/v1/uploads");
  }

  @Test
  void hapiAcceptsTheObservations() throws Exception {
    // Too short to be valid, and still open.
    clinic.up.send(Clinic.uploads("brief", "synthetic", 1, 1).subList(0, 1));
    clinic.up.rows(1, "SELECT 1 FROM nights JOIN patients USING (patient) WHERE patient = 'brief'");
    FhirContext fhir = FhirContext.forR4();
    FhirValidator validator =
        fhir.newValidator().registerValidatorModule(new FhirInstanceValidator(fhir));
    JsonNode valid = admin.get(Api.patient("<b>") + "/observations");
    JsonNode invalid = admin.get("patients/brief/observations");
    admin.send("DELETE", "patients/brief", null).is(204);

    for (JsonNode bundle : List.of(valid, invalid)) {
      assertThat(validator.validateWithResult(bundle.toString()).getMessages())
          .noneMatch(message -> message.getSeverity().compareTo(ResultSeverityEnum.ERROR) >= 0);
    }
    assertThat(valid.at("/entry/0/resource/valueQuantity/value").asDouble())
        .isCloseTo(
            admin.get(Api.patient("<b>") + "/nights").at("/items/0/ahi").asDouble(), within(0.051));
    assertThat(invalid.at("/entry/0/resource").toString())
        .contains("preliminary", "dataAbsentReason", "HTEST")
        .doesNotContain("\"/h\"");
  }
}
