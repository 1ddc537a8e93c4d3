package org.apneastream.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.stages.Beats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RrTextTest {
  @TempDir Path folder;

  private Beats read(String text, String charset) throws Exception {
    return RecordingFiles.read(Files.write(folder.resolve("night.rr.txt"), text.getBytes(charset)))
        .beats();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "812\n1050\n790\n",
        "812\r\n1050\r\n790",
        "812\r1050\r790\r",
        "0.812\n1.05\n0.79\n",
        "0,812\n1,050\n0,790\n",
        "812\n1,050\n790\n",
        "812\n1 050\n790\n",
        "\uFEFFNuit de Zoé\n\nRR (ms)\n\"812\"\n# moved\n1050.0;\n  790\t\n\n"
      })
  void everyUsualSpellingGivesTheSameBeats(String text) throws Exception {
    for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-32BE", "windows-1252")) {
      assertThat(read(text, charset).timesMillis()).as(charset).containsExactly(0, 812, 1862, 2652);
    }
  }

  @Test
  void artefactsAndGapsKeepTheirTime() throws Exception {
    assertThat(read("800\n60\n308000\n800\n800\n", "UTF-8").timesMillis())
        .containsExactly(0, 800, 860, 308_860, 309_660, 310_460);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "800/-5/800 | line 2: \"-5\"",
        "800/810/8OO/790 | line 3",
        "title | no beat intervals",
        "60/61/59 | no beat interval in ms or in s",
        "800/800/1e12 | more than 62 days"
      })
  void aFaultNamesTheFileAndThePlace(String lines, String fault) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n'), "UTF-8"))
        .isInstanceOf(BadFileException.class)
        .hasMessageContainingAll("night.rr.txt", fault);
  }

  @ParameterizedTest
  @CsvSource({"a01.hea, a01", "a01.rr.txt, a01", "2026.03.01.txt, 2026.03.01", "night, night"})
  void aRecordingIsNamedByItsFileWithoutExtensions(Path file, String name) {
    assertThat(RecordingFiles.name(file)).isEqualTo(name);
  }
}
