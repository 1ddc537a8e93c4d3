package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Table;
import org.apneastream.signal.stages.Samples;
import org.apneastream.testing.Api;
import org.apneastream.testing.Chromium;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files that people have, through screen and evaluate. */
class FilesITCase {
  @TempDir Path folder;

  private List<Table.Row> rows(String name) throws BadFileException {
    return Table.read(folder.resolve("out").resolve(name), "recording").rows();
  }

  /** So many seconds at 25 Hz, with an apnea from 4:00 to 4:30 of every five minutes. */
  static Path airflow(Path file, int seconds, double amplitude) throws IOException {
    return Files.write(
        file,
        Stream.concat(
                Stream.of("time (s);Nasal flow (L/s)"),
                IntStream.range(0, 25 * seconds)
                    .mapToObj(
                        i ->
                            String.format(
                                Locale.GERMANY,
                                "%.2f;%.3f",
                                i / 25.0,
                                i % 7500 >= 6000 && i % 7500 < 6750
                                    ? 0
                                    : amplitude * Math.sin(i * Math.PI / 50))))
            .toList());
  }

  @Test
  void theCpapMachinesApneasAreFoundWithFewFalseEvents() throws Exception {
    CommandResult.of("evaluate", "--events", PublicData.folder("cpap"), "--out", folder)
        .succeeded();
    JsonNode all = Api.JSON.readTree(folder.resolve("evaluation.json").toFile()).get("all");
    assertThat(all.get("referenceApneas").asInt()).isEqualTo(25);
    assertThat(all.get("referenceEvents").asInt()).isEqualTo(30);
    assertThat(all.get("hours").asDouble()).isBetween(49.0, 49.8);
    assertThat(all.get("apneasFound").asInt()).isEqualTo(25);
    assertThat(all.get("apneasTyped").asInt()).isGreaterThanOrEqualTo(23);
    assertThat(all.get("detectedAhi").asDouble()).isLessThan(1.95);
    assertThat(all.get("epochKappa").asDouble()).isGreaterThan(0.42);

    CommandResult.of("screen", PublicData.folder("cpap"), "--out", folder.resolve("out"))
        .succeeded();
    assertThat(rows("nights.csv"))
        .hasSize(7)
        .allMatch(row -> row.text("ahi_basis").equals("counted in airflow"));
    assertThat(rows("events.csv")).hasSize(all.get("detectedEvents").asInt());
  }

  @Test
  void aStartInTheFutureIsRefusedAndTheAdviceWorks() throws Exception {
    Path file = folder.resolve("ahead.rr.txt");
    Files.writeString(
        file,
        "Start time: %s\n"
                .formatted(LocalDateTime.now(ZoneId.systemDefault()).plusHours(10).withNano(0))
            + Files.readString(
                PublicData.folder("awkward").resolve("pulse-log-as-beats/same_night_rr.txt")));

    assertThat(CommandResult.of("screen", file, "--out", folder.resolve("out")).err())
        .contains("in the future", "--ignore-start");
    assertThat(rows("nights.csv")).isEmpty();

    CommandResult.of("screen", file, "--ignore-start", "--out", folder.resolve("out")).succeeded();
    assertThat(rows("nights.csv"))
        .extracting(row -> row.text("night") + " " + row.text("severity"))
        .containsExactly("1 severe");
  }

  @Test
  void oneEcgGivesTheSameLabelsInEachFormat() throws Exception {
    Path header = PublicData.folder("apnea-ecg-excerpts").resolve("a06_part.hea");
    Trace trace = RecordingFiles.read(header).trace();
    Samples ecg = (Samples) trace.read(0, trace.endMillis());
    Path in = Files.createDirectory(folder.resolve("in"));
    for (int width = 2; width <= 3; width++) {
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      file.write(
          "%-8s%-160s%-16s%-8s%-44s%-8s%-8s%-4s%-96s%-8s%-8s%-8s%-8s%-88s%-40s"
              .formatted(
                  width == 2 ? "0" : "\u00FFBIOSEMI",
                  width,
                  "01.03.2622.10.07",
                  512,
                  "",
                  -1,
                  0.5,
                  1,
                  "EKG",
                  "mV",
                  -10,
                  10,
                  -2000,
                  2000,
                  50)
              .getBytes(StandardCharsets.ISO_8859_1));
      for (short value : ecg.values()) {
        file.write(new byte[] {(byte) value, (byte) (value >> 8), (byte) (value >> 16)}, 0, width);
      }
      Files.write(in.resolve(width == 2 ? "e.edf" : "b.bdf"), file.toByteArray());
    }
    Files.write(
        in.resolve("t.csv"),
        Stream.concat(
                Stream.of("Zeit [ms];ECG [µV]"),
                IntStream.range(0, ecg.values().length)
                    .mapToObj(i -> 10 * i + ";" + 5 * ecg.values()[i]))
            .toList(),
        StandardCharsets.UTF_16);

    CommandResult.of("screen", header, in, "--out", folder.resolve("out")).succeeded();
    Map<String, String> labels = PublicData.screenedLabels(folder.resolve("out"));
    assertThat(labels).containsOnlyKeys("a06_part", "b", "e", "t");
    assertThat(labels.values()).containsOnly(labels.get("a06_part"));
  }

  @Test
  void flatEmptyAndShortRecordingsAreInvalidAndTheReportShowsEachNight() throws Exception {
    Path in = Files.createDirectory(folder.resolve("in"));
    airflow(in.resolve("<b>short.csv"), 1800, 0.5);
    airflow(in.resolve("flat.csv"), 600, 0);
    Files.writeString(in.resolve("empty.csv"), "Phone timestamp;RR-interval [ms]\n");
    CommandResult.of("screen", in, "--out", folder.resolve("out")).succeeded();

    assertThat(rows("nights.csv"))
        .extracting(row -> row.text("valid") + " " + row.text("ahi") + " " + row.text("reason"))
        .containsExactly(
            "false 12.0 under 4 scorable hours: too short",
            "false  nothing is scorable: no usable signal",
            "false  nothing is scorable: no usable signal");
    assertThat(rows("events.csv"))
        .extracting(
            row ->
                Math.round(Double.parseDouble(row.text("onset_s")) / 10) + " " + row.text("type"))
        .containsExactly("24 apnea", "54 apnea", "84 apnea", "114 apnea", "144 apnea", "174 apnea");

    try (Chromium chromium = new Chromium()) {
      var page = chromium.newPage();
      List<String> errors = new ArrayList<>();
      page.onPageError(errors::add);
      page.navigate(folder.resolve("out/report.html").toUri().toString());
      PlaywrightAssertions.assertThat(page.locator("#name")).hasText("<b>short, night 1");
      PlaywrightAssertions.assertThat(page.locator("#events tbody tr")).hasCount(6);
      PlaywrightAssertions.assertThat(page.locator("#flow canvas")).isVisible();
      page.locator("#nights button").nth(1).click();
      PlaywrightAssertions.assertThat(page.locator("#name")).hasText("empty, night 1");
      assertThat(errors).isEmpty();
    }
  }
}
