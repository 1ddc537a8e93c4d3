package org.apneastream.console.cohorts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.List;
import java.util.Map;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The CSV files. */
class ExportsITCase extends ConsoleFixture {
  @BeforeEach
  void fill() {
    Clinic.fill(database);
  }

  private List<NamedCsvRecord> export(String path) throws Exception {
    return CsvReader.builder()
        .ofNamedCsvRecord(admin.send("GET", "exports/" + path, null).is(200).text())
        .stream()
        .toList();
  }

  @Test
  void theTrendHasEachNightsMeanOverAllSites() throws Exception {
    String night = Clinic.FIRST_NIGHT.toString();
    Map<String, Object> expected =
        database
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
    admin.send("PUT", "patients/O'Neil/decision", Map.of("decision", "dismissed")).is(204);

    assertThat(export("patients.csv?" + filter))
        .isNotEmpty()
        .extracting(row -> row.getField("patient").replace("'=", "="))
        .isEqualTo(admin.column("patients?" + filter, "id"));
  }

  @Test
  void noChanceIsExportedAsCertain() throws Exception {
    database.execute("UPDATE nights SET chance = 0.9999");
    database.execute("UPDATE patients SET chance = 0 WHERE cohort = 'west'");

    assertThat(export("nights.csv"))
        .extracting(row -> row.getField("chance_of_15_or_more"))
        .containsOnly("0.99");
    assertThat(export("patients.csv"))
        .extracting(row -> row.getField("chance_of_15_or_more"))
        .containsOnly("", "0.01");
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
}
