package org.apneastream.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NightListed is a response's schema, and PatientVerdict a request's. */
class RoutesTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static List<String> breaks(String schema, String member, String value)
      throws IOException {
    JsonNode before = JSON.readTree(new Release("0.1.0").routes().toFile());
    JsonNode after = before.deepCopy();
    ObjectNode changed = (ObjectNode) after.requiredAt("/components/schemas/" + schema);
    if (value == null) {
      changed.remove(member);
    } else {
      changed.set(member, JSON.readTree(value));
    }
    return Routes.of(before).brokenBy(Routes.of(after));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NightListed/properties | odi | {"type": "number"}
          NightListed/properties/ahi | nullable |
          PatientVerdict/properties | reason | {"type": "string"}
          PatientVerdict/properties/decision | enum | ["open", "referred", "dismissed", "tested"]
          PatientVerdict | required |
          """)
  void anAdditionPasses(String schema, String member, String value) throws IOException {
    assertThat(breaks(schema, member, value)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NightListed/properties | ahi | | .ahi: is gone
          NightListed/properties/ahi | type | "string" | has the type number
          NightListed/properties/valid | nullable | true | is never null
          NightListed/properties/severity | enum | ["none", "mild", "moderate"] | is one of
          NightListed/properties/severity | enum | ["none", "mild", "moderate", "severe", "grave"] | is one of
          NightListed | required | | always has night
          PatientVerdict/properties | note | | .note: is gone
          PatientVerdict/properties/note | nullable | | accepts null
          PatientVerdict/properties/note | maxLength | 10 | requires maxLength 10
          PatientVerdict/properties/note | enum | ["seen"] | requires a listed value
          PatientVerdict/properties/decision | enum | ["open", "referred"] | accepts dismissed
          PatientVerdict | required | ["decision", "note"] | requires the field note
          """)
  void aChangeFails(String schema, String member, String value, String words) throws IOException {
    assertThat(breaks(schema, member, value)).isNotEmpty().allMatch(line -> line.contains(words));
  }
}
