package org.apneastream.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apneastream.recordings.cohorts.LabelFile;
import org.apneastream.recordings.files.BadFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelFileTest {
  @TempDir Path folder;

  private List<LabelFile.Sheet> read(String text) throws Exception {
    return LabelFile.read(Files.writeString(folder.resolve("labels.csv"), text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "patient,night,minute,label\nann,2026-03-14,0,N\nann,2026-03-14,1,A\n",
        "\uFEFFScored by the lab\r\n\r\nLabel;Minute;Night;Patient\r\nn;0;14.03.2026;ann\r\n;;;\r\napnea;1,0;14.03.2026;\"ann\"\r\n",
        "patient\tnight\tminute\tlabel\nann\t3/14/2026\t1\t1\nann\t14 Mar 2026\t0\t0\nann\t2026/3/14\t2\t\n"
      })
  void everyUsualSpellingGivesTheSameLabels(String text) throws Exception {
    assertThat(read(text))
        .containsExactly(
            new LabelFile.Sheet(
                "ann", LocalDate.of(2026, 3, 14), new TreeMap<>(Map.of(0, false, 1, true))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,maybe, | line 2: label is \"maybe\"",
        "-1,A, | minute is \"-1\"",
        "0,A,03/04/2026 | day or month first",
        "'0,A,\n0,N,' | both A and N"
      })
  void aFaultNamesItsLine(String rows, String fault) {
    assertThatThrownBy(() -> read("minute,label,night\n" + rows))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void aPatientInAnotherCodePageIsRefusedNotMisread() throws Exception {
    Path file = folder.resolve("labels.csv");
    Files.writeString(file, "patient,minute,label\nConceição,0,A", Charset.forName("windows-1252"));
    assertThat(LabelFile.read(file).get(0).patient()).isEqualTo("Conceição");

    Files.writeString(file, "patient,minute,label\nИванов,0,A", Charset.forName("windows-1251"));
    assertThatThrownBy(() -> LabelFile.read(file)).hasMessageContaining("save the file as UTF-8");
  }
}
