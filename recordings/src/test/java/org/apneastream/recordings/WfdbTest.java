package org.apneastream.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.wfdb.WfdbAnnotations;
import org.apneastream.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WfdbTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"100.atr, ann-1", "12726.anI, ann-2", "1003.atr, ann-3"})
  void annotationsAreThoseThatTheWfdbToolsPrint(String file, String printed) throws Exception {
    Path samples = Prerequisites.HERE.data("formats/wfdb");
    long[] expected =
        Files.readAllLines(samples.resolve("expected").resolve(printed)).stream()
            .mapToLong(
                line -> Long.parseLong(line.replaceFirst("^\\s*(\\[.*?]|\\S+)\\s+(\\d+).*", "$2")))
            .toArray();
    assertThat(WfdbAnnotations.read(samples.resolve(file), 360).ticks()).containsExactly(expected);
  }

  @Test
  void aRecordIsItsBeatsOverTheHeadersLength() throws Exception {
    Path header =
        Files.writeString(
            folder.resolve("r.hea"), "# note\nr 1 100 12000 23:10:05 31/12/2025\nr.dat 16 200\n");
    // A beat at 50, an artefact at 60, a skip of 2000, and a beat 40 after that.
    Files.write(
        folder.resolve("r.qrs"),
        HexFormat.of().parseHex("3204" + "0a40" + "00ec0000d007" + "2804" + "0000"));

    Recording recording = RecordingFiles.read(header);

    assertThat(recording.beats().timesMillis()).containsExactly(500, 21_000);
    assertThat(recording.beats().endMillis()).isEqualTo(120_000);
    assertThat(recording.start().date().atTime(recording.start().time()))
        .isEqualTo("2025-12-31T23:10:05");
  }

  /** The counts are the words of code 1 in each .qrs file. Its .atr marks only rhythms. */
  @ParameterizedTest
  @CsvSource({
    "00735, 40233",
    "04015, 44005",
    "04048, 39934",
    "04746, 47873",
    "04936, 53646",
    "05121, 49881",
    "06426, 55155",
    "06995, 55189",
    "07859, 60266",
    "07910, 36599",
    "08219, 59293",
    "08405, 58856",
    "08455, 59552"
  })
  void theAtrialFibrillationDatabaseIsReadAsPublished(String name, int beats) throws Exception {
    for (String part : List.of(".hea", ".atr", ".qrs")) {
      Path file = Prerequisites.HERE.data("afdb").resolve(name + part);
      assertThat(RecordingFiles.read(file).beats().count()).isEqualTo(beats);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hello | not a WFDB header",
        "r 1 0 | sampling frequency",
        "r 1 100 99999999999999 | within 62 days",
        "r 1 100 6000 | nor beat annotations"
      })
  void aFaultyRecordIsRefusedWithTheCause(String line, String fault) throws Exception {
    Path header = Files.writeString(folder.resolve("r.hea"), line);
    assertThatThrownBy(() -> RecordingFiles.read(header))
        .isInstanceOf(BadFileException.class)
        .hasMessageContainingAll("r.hea", fault);
  }
}
