package org.apneastream.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.stages.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WfdbSignalTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Path record(String header, String dataHex) throws IOException {
    Files.write(folder.resolve("r.dat"), HexFormat.of().parseHex(dataHex));
    return Files.writeString(folder.resolve("r.hea"), header.replace(";", "\n"));
  }

  private Samples read(Path header, String channel) throws BadFileException {
    Trace trace = RecordingFiles.read(header, new ReadOptions(channel, warnings::add)).trace();
    return (Samples) trace.read(0, trace.endMillis());
  }

  @Test
  void format212PacksTwoSamplesInThreeBytes() throws Exception {
    // 0x123, -1, the missing value, 0x7ff, and -2047 in a partial block.
    Path header = record("r 1 100;r.dat 212 400/mV", "23f1ff" + "0078ff" + "0108");

    Samples ecg = read(header, null);

    assertThat(ecg.values()).containsExactly(0x123, -1, Samples.MISSING, 0x7ff, -2047);
    assertThat(ecg.microvoltsPerUnit()).isEqualTo(2.5f);
    assertThat(((Samples) RecordingFiles.read(header).trace().read(10, 31)).values())
        .containsExactly(-1, Samples.MISSING, 0x7ff);
  }

  @Test
  void leadTwoIsPreferredUnlessAnotherIsNamed() throws Exception {
    Path header =
        record(
            "r 3 100 2;r.dat 16 200 12 0 0 0 0 Resp;r.dat 16 200 12 0 0 0 0 V5;r.dat 16 2/uV 12 0 0 0 0 MLII",
            "010002000300" + "04000500faff");

    assertThat(read(header, null).values()).containsExactly(3, -6);
    assertThat(read(header, null).microvoltsPerUnit()).isEqualTo(0.5f);
    assertThat(read(header, "v5").values()).containsExactly(2, 5);
    assertThat(read(header, "1").values()).containsExactly(1, 4);
    assertThatThrownBy(() -> read(header, "V1"))
        .hasMessageContainingAll("\"V1\"", "\"Resp\"", "--channel");
  }

  @Test
  void aFileThatIsCutShortIsReadAsFarAsItGoes() throws Exception {
    assertThat(read(record("r 1 100 6000;r.dat 16", "0100020003"), null).values())
        .containsExactly(1, 2);
    assertThat(warnings).singleElement().asString().contains("cut short", "2 of 6000");
  }

  @Test
  void aHeaderCannotReachOutsideItsFolder() throws Exception {
    record("r 1 100;r.dat 16", "0100");
    Path header =
        Files.writeString(
            Files.createDirectory(folder.resolve("in")).resolve("s.hea"), "s 1 100\n../r.dat 16");

    assertThatThrownBy(() -> read(header, null)).hasMessageContaining("neither its signal file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "r 1 50;r.dat 16 | takes 100 to 16384",
        "r 3 100;r.dat 16 | describes 1 of its 3",
        "r 2 100;r.dat 16 200/mmHg;r.dat 16 200 12 0 0 0 0 Resp from ECG | no ECG among",
        "r 1 100;r.dat 999 | format 999",
        "r 1 100;r.dat sixteen | format and gain",
        "r 1 100;r.dat 16 1e30 | no ECG's",
        "r 1 100;r.dat 16+999 | no samples",
        "r 2 100;r.dat 16;r.dat 16x99999 | the limit is",
        "r 1 100;r.dat 16 200 12 0 0 0 0 EEG | no ECG among \"EEG\""
      })
  void aFaultySignalIsRefusedWithTheCause(String header, String fault) {
    assertThatThrownBy(() -> read(record(header, "01000200"), null))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining(fault);
  }
}
