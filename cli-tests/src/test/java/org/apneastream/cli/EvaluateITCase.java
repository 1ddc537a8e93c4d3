package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apneastream.testing.Chromium;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateITCase {
  private static final String HOSTILE = "</script><img src=x>";

  @TempDir Path folder;

  /** Three patients with two nights each, of which the second hour swings as in apnea. */
  private Path cohort(String name) throws IOException {
    Path cohort = Files.createDirectories(folder.resolve(name));
    Random random = new Random(name.hashCode());
    List<String> list = new ArrayList<>(List.of("recording;patient;ahi"));
    for (int night = 0; night < 6; night++) {
      Files.write(
          cohort.resolve("n" + night + ".rr.txt"),
          IntStream.range(0, 7200)
              .mapToObj(
                  beat ->
                      Long.toString(
                          Math.round(
                              1000
                                  + (beat < 3600 ? 0 : 80 * Math.sin(beat / 8.0))
                                  + 25 * Math.sin(beat * 1.5)
                                  + 15 * random.nextGaussian())))
              .toList());
      Files.writeString(
          cohort.resolve("n" + night + ".labels.csv"),
          "minute,label\n"
              + IntStream.range(0, 120)
                  .mapToObj(minute -> minute + (minute < 60 ? ",N\n" : ",A\n"))
                  .collect(Collectors.joining()));
      list.add("n" + night + ";" + HOSTILE + night / 2 + ";3" + night + ",5");
    }
    Files.write(cohort.resolve("cohort.csv"), list);
    return cohort;
  }

  private CommandResult evaluate(Object... arguments) {
    return CommandResult.of(
        Stream.concat(
                Stream.of("evaluate", "--model", "surrel2018", "--out", folder.resolve("out")),
                Stream.of(arguments))
            .toArray());
  }

  @Test
  void runsEveryProtocolThatTheCohortsAllow() throws Exception {
    CommandResult run = evaluate(cohort("east"), cohort("west")).succeeded();

    assertThat(run.err()).contains("Skipping challenge");
    var results =
        new ObjectMapper().readTree(folder.resolve("out/evaluation.json").toFile()).get("results");
    assertThat(results.findValuesAsText("protocol"))
        .containsOnly(
            "patient-agnostic",
            "patient-specific",
            "patient-ideal",
            "patients-left-out",
            "hospitals-left-out");
    assertThat(results)
        .allSatisfy(
            result ->
                assertThat(result.at("/measures/accuracy/value").asDouble()).isGreaterThan(0.9));
  }

  @Test
  void aProtocolThatTheCohortsDoNotAllowIsRefusedWithWhatItNeeds() throws Exception {
    assertThat(evaluate(cohort("east"), "--protocol", "hospitals-left-out"))
        .returns(1, CommandResult::status)
        .extracting(CommandResult::err)
        .asString()
        .contains("needs two cohorts");
  }

  @Test
  void theReportDrawsItsPlotsAndKeepsNamesAsText() throws Exception {

    evaluate(cohort("east"), "--protocol", "as-given").succeeded();

    String page;
    try (Chromium chromium = new Chromium()) {
      var tab = chromium.newPage();
      tab.navigate(folder.resolve("out/report.html").toUri().toString());
      page = tab.content();
    }

    assertThat(Pattern.compile("<svg viewBox").matcher(page).results()).hasSize(4);
    assertThat(page).contains("Calibration of the chance");
    assertThat(Pattern.compile("<circle ").matcher(page).results())
        .as("six nights, one group of chances and three patients")
        .hasSize(10);
    assertThat(page.replaceAll("aria-label=\"[^\"]*\"", ""))
        .contains("&lt;/script&gt;&lt;img")
        .doesNotContain("<img");
  }
}
