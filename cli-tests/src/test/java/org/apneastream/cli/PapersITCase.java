package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apneastream.signal.correction.BeatCorrection;
import org.apneastream.signal.models.Corrected;
import org.apneastream.signal.models.Model;
import org.apneastream.testing.Chromium;
import org.apneastream.training.papers.CorrectionStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The papers' methods, from the command line on their own data. */
class PapersITCase {
  @TempDir Path folder;

  /** The figure that follows the row's name. */
  private static double figure(String tables, String row) {
    return Double.parseDouble(
        Pattern.compile("\\| " + row + " \\| ([\\d.]+) ")
            .matcher(tables)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }

  @Test
  void whatIsThereIsReproducedAndWhatIsMissingIsNamed() throws Exception {
    Path data = Files.createDirectories(folder.resolve("data/files"));
    Files.createSymbolicLink(
        data.resolve("mit-bih-1.0.0"), PublicData.folder("mitdb").toAbsolutePath());
    Files.createSymbolicLink(
        data.resolve("fantasia"), PublicData.folder("fantasia").toAbsolutePath());

    CommandResult run = CommandResult.of("reproduce", data.getParent(), "--out", folder);

    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("Apnea-ECG is missing", "physionet.org/content/apnea-ecg");
    String tables = Files.readString(folder.resolve("tables.md"));
    int sampled = tables.indexOf("## Sampling");
    assertThat(figure(tables, "uniform")).isEqualTo(84.4);
    assertThat(figure(tables.substring(sampled), "compressed-sensing")).isGreaterThan(99.73 - 0.1);
    assertThat(figure(tables.substring(sampled), "level-crossing")).isGreaterThan(99.74 - 0.1);
    assertThat(figure(tables.substring(sampled), "knowledge-based")).isGreaterThan(99.73 - 0.1);
    assertThat(figure(tables, "level-crossing \\| [\\d.]+ \\| 99.74"))
        .isCloseTo(43.7, withinPercentage(10));
    assertThat(figure(tables, "knowledge-based \\| [\\d.]+ \\| 99.73")).isLessThan(13.6);
    assertThat(figure(tables, "Half an interval")).isLessThan(0.34 + 0.5);
  }

  @Test
  void theShippedCoefficientsAreThoseThatTheSearchFinds() throws Exception {
    assertThat(new CorrectionStudy(PublicData.folder("fantasia")).tune(0.5))
        .isEqualTo(BeatCorrection.FANTASIA);
  }

  @Test
  void aTunedModelWithBeatCorrectionScreensAndItsPlotsAreDrawn() throws Exception {
    Path cohort = Files.createDirectory(folder.resolve("cohort"));
    for (String record : List.of("a03", "a05", "b02", "c01")) {
      for (String part : List.of(".hea", ".qrs", ".apn")) {
        Files.copy(
            PublicData.folder("apnea-ecg").resolve(record + part), cohort.resolve(record + part));
      }
    }
    Path model = folder.resolve("model.json");

    CommandResult.of("train", cohort, "--tune", folder, "--correct-beats", "--out", model)
        .succeeded();
    Path night = PublicData.folder("apnea-ecg").resolve("a01.hea");
    CommandResult.of("screen", night, "--model", model, "--out", folder).succeeded();

    assertThat(Model.parse(Files.readString(model)).method()).isInstanceOf(Corrected.class);
    assertThat(Files.readString(folder.resolve("nights.csv"))).contains("severe");
    try (Chromium browser = new Chromium()) {
      var tab = browser.newPage();
      tab.navigate(folder.resolve("tuning.html").toUri().toString());
      assertThat(tab.locator("svg").count()).as("three sweeps and the selection").isEqualTo(4);
      assertThat(tab.locator("rect.cell").count()).as("bands").isEqualTo(124);
    }
  }
}
