package org.apneastream.console.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What all routes have in common: paging, faults that name their field, and the description. */
class RequestsITCase extends ConsoleFixture {
  @BeforeEach
  void fill() {
    Clinic.fill(database);
  }

  @Test
  void pagesOfAnySizeGiveTheSameList() throws Exception {
    assertThat(admin.column("patients?limit=2", "id"))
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
    assertThat(admin.column("patients?sort=priority", "ahi"))
        .map(Double::valueOf)
        .isSortedAccordingTo(Comparator.reverseOrder());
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
    String labels = "patients/walt/nights/" + Clinic.FIRST_NIGHT + "/labels";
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
    assertThat(outbox.isEmpty()).isTrue();
  }

  @Test
  void theOpenApiDescriptionIsValid() throws Exception {
    var parsed = new OpenAPIV3Parser().readContents(admin.get("openapi.json").toString());
    assertThat(parsed.getMessages()).isEmpty();
    assertThat(parsed.getOpenAPI().getPaths()).containsKeys("/api/v1/patients", "/api/v1/uploads");
  }
}
