package org.apneastream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreenITCase {
  @TempDir Path folder;

  private Path night(String name, int minutes) throws IOException {
    Random random = new Random(1);
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    // A breath takes four beats, and they add up to four seconds.
    return Files.write(
        file,
        IntStream.range(0, 15 * minutes)
            .boxed()
            .flatMap(
                i -> {
                  int deep = random.nextInt(25, 45);
                  int slight = random.nextInt(-10, 10);
                  return Stream.of(1000 + deep, 1000 + slight, 1000 - deep, 1000 - slight);
                })
            .map(String::valueOf)
            .toList());
  }

  private List<Table.Row> rows(String name) throws BadFileException {
    return Table.read(folder.resolve("out").resolve(name), "recording").rows();
  }

  @Test
  void aRefusedFileIsNamedAndTheRestAreScreened() throws Exception {
    Path bad = Files.writeString(folder.resolve("bad.txt"), "800\noops\n");

    CommandResult run =
        CommandResult.of(
            "screen",
            night("long.rr.txt", 25 * 60),
            bad,
            folder.resolve("absent.txt"),
            night("nap.txt", 20),
            "--out",
            folder.resolve("out"),
            "--beats");

    assertThat(run.status()).isOne();
    assertThat(run.err().lines())
        .hasSize(2)
        .anyMatch(line -> line.contains("bad.txt: line 2"))
        .anyMatch(line -> line.contains("absent.txt: no such file"));
    assertThat(run.out()).contains("long", "nap", "not diagnosis");
    assertThat(rows("nights.csv"))
        .extracting(
            row ->
                tuple(
                    row.text("recording"),
                    row.text("monitored_minutes"),
                    row.text("valid"),
                    row.text("ahi").isEmpty(),
                    row.text("severity").isEmpty()))
        .containsExactly(
            tuple("long", "1500", "true", false, false), tuple("nap", "20", "false", false, true));
    assertThat(rows("minutes.csv")).hasSize(1520);
    assertThat(rows("beats.csv")).hasSize(1520 * 60 + 2);
  }

  @Test
  void namesAreToldApartAndStayTextInASpreadsheet() throws Exception {
    for (String name : List.of("a/night.txt", "b/night.txt", "b/=SUM(1,2).txt")) {
      night(name, 3);
    }
    for (int run = 0; run < 2; run++) {
      CommandResult.of("screen", folder, "--out", folder.resolve("out")).succeeded();
      assertThat(rows("nights.csv"))
          .extracting(row -> row.text("recording"))
          .containsExactly("a/night", "'=SUM(1,2)", "b/night");
    }
  }

  @Test
  void aClinicsFolderKeepsItsPatientsNamesAndItsProblemsInTheReport() throws Exception {
    night("in/Zoe/monday.txt", 3);
    night("in/Jo/2026/tuesday.txt", 3);
    Files.writeString(folder.resolve("in/Jo/night.zip"), "PK");
    Files.writeString(folder.resolve("in/bad.txt"), "800\noops\n");

    CommandResult.of("screen", folder.resolve("in"), "--out", folder.resolve("out"));

    assertThat(rows("nights.csv"))
        .extracting(row -> row.text("folder") + " " + row.text("recording"))
        .containsExactly("Jo/2026 tuesday", "Zoe monday");
    assertThat(folder.resolve("out/report.html"))
        .content(UTF_8)
        .contains("Zoe/monday", "Jo/night.zip", "bad.txt: line 2");
  }

  @Test
  void aDatedRecordingIsSplitAtNoon() throws Exception {
    Path header =
        Files.writeString(folder.resolve("r.hea"), "r 1 100 5040000 23:30:00 28/02/2026\n");
    Files.write(folder.resolve("r.qrs"), HexFormat.of().parseHex("6404".repeat(100)));

    CommandResult.of("screen", header, folder.resolve("r.qrs"), "--out", folder.resolve("out"))
        .succeeded();

    assertThat(rows("nights.csv"))
        .extracting(row -> row.text("night") + " " + row.text("monitored_minutes"))
        .containsExactly("2026-02-28 750", "2026-03-01 90");
    assertThat(rows("nights.csv").get(1).text("ahi")).isEmpty();
    assertThat(rows("minutes.csv").get(839).text("quality")).isEqualTo("gap");
  }

  @Test
  void wrongUsageExitsWithTwo() throws Exception {
    assertThat(CommandResult.of("screen", night("n.txt", 1)).status()).isEqualTo(2);
    CommandResult run =
        CommandResult.of("screen", night("n.txt", 1), "--out", folder, "--model", "nonesuch");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("the shipped models are");
  }
}
