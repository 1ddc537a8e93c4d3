package org.apneastream.console.cohorts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.testing.Api;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Counts and means. */
class FiguresITCase extends ConsoleFixture {
  @BeforeEach
  void fill() {
    Clinic.fill(database);
  }

  @Test
  void siteFiguresAreThoseOfTheNights() throws Exception {
    List<Double> expected =
        database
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

  @Test
  void theCountsFollowADecision() throws Exception {
    admin.send("PUT", "patients/O'Neil/decision", Map.of("decision", "referred")).is(204);

    JsonNode east = admin.get("summary?cohort=east");
    assertThat(east.get("statuses"))
        .isEqualTo(Api.JSON.valueToTree(Map.of("refer", 2, "borderline", 1, "negative", 1)));
    assertThat(east.at("/open/refer").asInt()).isOne();
    assertThat(admin.all("sites"))
        .extracting(
            site -> site.get("cohort").asText(),
            site -> site.get("patients").asInt(),
            site -> site.get("refer").asInt())
        .containsExactly(tuple("east", 4, 2), tuple("west", 1, 1));
  }
}
