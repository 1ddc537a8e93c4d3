package org.apneastream.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apneastream.recordings.edf.EdfFile;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.signals.Kind;
import org.apneastream.recordings.signals.Signal;
import org.apneastream.recordings.wfdb.WfdbChannels;
import org.apneastream.recordings.wfdb.WfdbHeader;
import org.apneastream.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public samples, against the values of the WFDB C tools and of an independent EDF reader. */
class SamplesTest {
  private static Path formats() {
    return Prerequisites.HERE.data("formats");
  }

  /**
   * The tools give a frame's mean, or with -H each of its samples. Digital values have a gain and a
   * baseline.
   */
  @ParameterizedTest
  @CsvSource({
    "test01_00s, 1a, 1, 1, 1, 0, 100, 0",
    "a103l, 1b, 2, 0, 1, 12500, 1, 0",
    "a103l-no-len, 1c, 0, 0, 1, 20000, 7247, 0",
    "3000003_0003, 1d, 1, 0, 1, 125, 1, 0",
    "100_3chan, 2c, 2, 2, 1, 0, 1, 0",
    "310derive, 2d, 1, 1, 1, 2, 200, 0",
    "311derive, 2e, 0, 0, 1, 1, 1, 0",
    "test01_00s_skewframe, 4a, 0, 0, 1, 0, 100, 0",
    "test01_00s_skewframe, 4d, 1, 1, 1, 0, 1, 0",
    "03700181, 4b, 0, 0, 4, 0, 2963.77, 0",
    "03700181, 4b, 1, 1, 1, 0, 12.84, -1605",
    "03700181, 4c, 2, 1, 1, 1000, 1, 0",
    "multi-segment/fixed1/v102s, multi-fixed-c, 1, 0, 1, 70000, 1, 0",
    "multi-segment/041s/041s, multi-fixed-d, 2, 1, 1, 0, 2000, 0",
    "multi-segment/p000878/p000878-2137-10-26-16-57, multi-variable-d, 0, 0, 1, 3550, 255, -128",
    "multi-segment/p000878/p000878-2137-10-26-16-57, multi-variable-d, 1, 1, 1, 3550, 127, -64",
    "binformats, 1f, 0, 0, 1, 0, 200, 0",
    "binformats, 1f, 1, 1, 1, 0, 200, 0",
    "binformats, 1f, 2, 2, 1, 0, 200, 0",
    "binformats, 1f, 3, 3, 1, 0, 200, 0",
    "binformats, 1f, 4, 4, 1, 0, 200, 0",
    "binformats, 1f, 5, 5, 1, 0, 200, 0",
    "binformats, 1f, 6, 6, 1, 0, 200, 0",
    "binformats, 1f, 7, 7, 1, 0, 200, 0",
    "binformats, 1f, 8, 8, 1, 0, 200, 0",
    "binformats, 1f, 9, 9, 1, 0, 200, 0"
  })
  void wfdbSignals(
      String record,
      String expected,
      int signal,
      int column,
      int perRow,
      int first,
      double gain,
      int baseline)
      throws Exception {
    Path header = formats().resolve("wfdb/" + record + ".hea");
    List<String> rows;
    try (InputStream in =
        new GZIPInputStream(
            Files.newInputStream(formats().resolve("wfdb/expected/record-" + expected + ".gz")))) {
      rows = new String(in.readAllBytes(), UTF_8).lines().toList();
    }
    Signal read =
        WfdbChannels.of(header, WfdbHeader.read(header), ReadOptions.DEFAULT)
            .get(signal)
            .opener()
            .open();
    assertThat(read.length()).isGreaterThanOrEqualTo(first + (long) rows.size() * perRow);
    double[] values = read.read(first, rows.size() * perRow);
    for (int i = 0; i < rows.size(); i++) {
      String cell = rows.get(i).strip().split("\\s+", -1)[column];
      double value =
          Arrays.stream(values, i * perRow, (i + 1) * perRow).average().orElseThrow() * gain
              + baseline;
      if (Double.isNaN(value)) {
        assertThat(cell).isIn("-", "-128", "-512", "-2048", "-32768");
      } else {
        assertThat(value)
            .isCloseTo(Double.parseDouble(cell), within(perRow > 1 ? 1 : gain > 1 ? 1e-4 : 1e-7));
      }
    }
  }

  @Test
  void flacIsRefusedByName() {
    Path header = formats().resolve("wfdb/flacformats.hea");
    assertThatThrownBy(() -> RecordingFiles.read(header)).hasMessageContaining("FLAC");
  }

  @Test
  void edfAndChestStrapFiles() throws Exception {
    JsonNode all = new ObjectMapper().readTree(formats().resolve("expected.json").toFile());
    assertThat(all).hasSizeGreaterThan(20);
    for (var entry : all.properties()) {
      Path file = formats().resolve(entry.getKey());
      JsonNode expected = entry.getValue();
      if (expected.has("signals")) {
        checkEdf(new EdfFile(file), expected);
      } else if (expected.has("hz")) {
        Signal ecg =
            RecordingFiles.contents(file, ReadOptions.DEFAULT).leads().get(Kind.ECG).signal();
        assertThat(ecg.hertz()).isEqualTo(expected.get("hz").asDouble());
        assertThat(present(ecg)).hasSize(expected.get("n").asInt());
        assertThat(Arrays.stream(present(ecg)).sum()).isEqualTo(expected.get("sum").asDouble());
      } else {
        long[] times = RecordingFiles.read(file).beats().timesMillis();
        // A jump in the timestamps is an interval that the file does not list.
        long[] listed =
            IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .filter(millis -> millis < 3000)
                .toArray();
        assertThat(listed)
            .as(entry.getKey())
            .hasSize(expected.get("n").asInt())
            .startsWith(expected.at("/first/0").asLong());
        assertThat(Arrays.stream(listed).sum()).isEqualTo(expected.get("sum").asLong());
      }
    }
  }

  private static double[] present(Signal signal) throws BadFileException {
    return Arrays.stream(signal.read(0, (int) signal.length())).filter(Double::isFinite).toArray();
  }

  private static void checkEdf(EdfFile edf, JsonNode expected) throws BadFileException {
    assertThat(edf.annotations()).hasSize(expected.get("annotations").asInt());
    for (JsonNode note : expected.get("first_annotations")) {
      double onset = note.get(0).asDouble() - expected.at("/record_starts_first/0").asDouble();
      assertThat(edf.annotations())
          .anyMatch(
              found ->
                  found.text().equals(note.get(2).asText())
                      && Math.abs(found.onsetSeconds() - onset) < 1e-6
                      && found.durationSeconds() == note.get(1).asDouble());
    }
    assertThat(edf.channels()).hasSize(expected.get("signals").size());
    for (int i = 0; i < edf.channels().size(); i++) {
      JsonNode wanted = expected.get("signals").get(i);
      Signal signal = edf.channels().get(i).opener().open();
      double[] values = present(signal);
      assertThat(edf.channels().get(i).name()).isEqualTo(wanted.get("label").asText());
      assertThat(signal.hertz()).isCloseTo(wanted.get("hz").asDouble(), within(1e-6));
      assertThat(values).hasSize(wanted.get("n").asInt());
      for (int k = 0; k < 3; k++) {
        assertThat(values[k])
            .isCloseTo(wanted.get("first_physical").get(k).asDouble(), within(1e-5));
      }
      Signal.Scale scale = signal.scale();
      if (scale != null) {
        assertThat(
                Arrays.stream(values)
                    .mapToLong(value -> Math.round((value - scale.zero()) / scale.step()))
                    .sum())
            .isEqualTo(wanted.get("sum_digital").asLong());
      }
      if (expected.get("kind").asText().endsWith("+D")) {
        assertThat(signal.endMillis()).isEqualTo(20_000);
        assertThat(signal.read(200, 200)).containsOnly(Double.NaN);
      }
    }
  }
}
