package org.apneastream.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apneastream.signal.stages.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextFileTest {
  private static final LocalDateTime START = LocalDateTime.of(2026, 3, 1, 23, 59, 0);
  private static final int[] RR = new Random(1).ints(300, 700, 1200).toArray();

  @TempDir Path folder;

  private interface Row {
    String of(int index, int value, long endMillis);
  }

  private static String clock(long millis, String pattern) {
    return START
        .plusNanos(millis * 1_000_000)
        .format(DateTimeFormatter.ofPattern(pattern, Locale.US));
  }

  private Path table(String name, String header, Row row, long gapMillis) throws IOException {
    StringBuilder text = new StringBuilder(header);
    long end = 0;
    for (int i = 0; i < RR.length; i++) {
      end += RR[i] + (i == 200 ? gapMillis : 0);
      text.append(row.of(i, RR[i], end)).append("\r\n");
    }
    return Files.writeString(folder.resolve(name), text);
  }

  private static long[] times(long gapMillis) {
    List<Long> times = new ArrayList<>(List.of(0L));
    for (int i = 0; i < RR.length; i++) {
      if (i == 200 && gapMillis > 0) {
        times.add(times.get(i) + gapMillis);
      }
      times.add(times.get(times.size() - 1) + RR[i]);
    }
    return times.stream().mapToLong(Long::longValue).toArray();
  }

  @Test
  void timestampsInAnySpellingPassMidnightAndShowAGap() throws Exception {
    Map<String, Row> forms =
        Map.of(
            "Phone timestamp;RR-interval [ms]\n",
            (i, rr, end) -> clock(end - rr, "HH:mm:ss.SSSSSS") + ";" + rr,
            "Export\n\ndate,hr,rr\n",
            (i, rr, end) -> clock(end, "yyyy-MM-dd HH:mm:ss.SSS") + "," + 60_000 / rr + "," + rr,
            "Datum;Zeit;IBI (s)\n;;\n",
            (i, rr, end) ->
                clock(end, "dd.MM.yyyy;HH:mm:ss,SSS")
                    + ";"
                    + String.format(Locale.GERMANY, "%.3f", rr / 1e3),
            "# a comment\n",
            (i, rr, end) -> clock(end, "M/d/yyyy h:mm:ss.SSS a") + "\t" + rr,
            "timestamp, rr, since_start\n\n",
            (i, rr, end) -> (1_700_000_000_000L + end) + ", " + rr + ", " + end,
            "\"time\",\"rr\"\n",
            (i, rr, end) -> String.format(Locale.GERMANY, "\"%.3f\",\"%d\"", end / 1e3, rr),
            "",
            (i, rr, end) -> "  " + end / 1e3 + "   " + rr / 1e3,
            "\n",
            (i, rr, end) -> end / 1e3 + "," + rr,
            "Time (min),RR (ms)\n",
            (i, rr, end) -> end / 60e3 + "," + rr,
            "time|rr\n",
            (i, rr, end) -> clock(end, "yyyy-MM-dd'T'HH:mm:ss.SSS'+01:00'") + "|" + rr);
    for (var form : forms.entrySet()) {
      assertThat(
              RecordingFiles.read(table("n.csv", form.getKey(), form.getValue(), 90_000))
                  .beats()
                  .timesMillis())
          .as(form.getValue().of(0, 800, 800))
          .isEqualTo(times(90_000));
    }
  }

  @Test
  void beatTimesAndNumberedRowsGiveTheSameBeats() throws Exception {
    Map<String, Row> forms =
        Map.of(
            "0\n", (i, rr, end) -> Double.toString(end / 1e3),
            "time_ms\n0\n", (i, rr, end) -> Long.toString(end),
            "0,000\n", (i, rr, end) -> String.format(Locale.GERMANY, "%.3f", end / 1e3),
            "t,label\n0,N\n", (i, rr, end) -> end / 1e3 + ",N",
            "", (i, rr, end) -> (i + 1) + "," + rr,
            ",rr\n", (i, rr, end) -> i + "," + rr,
            "RR, ms\n", (i, rr, end) -> rr + ",0");
    for (var form : forms.entrySet()) {
      assertThat(
              RecordingFiles.read(table("n.csv", form.getKey(), form.getValue(), 0))
                  .beats()
                  .timesMillis())
          .as(form.getKey() + form.getValue().of(0, 800, 800))
          .isEqualTo(times(0));
    }
    Path line =
        Files.writeString(
            folder.resolve("line.txt"),
            Arrays.stream(RR).mapToObj(Integer::toString).collect(Collectors.joining(",")));
    assertThat(RecordingFiles.read(line).beats().timesMillis()).isEqualTo(times(0));
  }

  @Test
  void samplesKeepTheirRateUnitAndGaps() throws Exception {
    Map<String, Row> forms =
        Map.of(
            "time,ecg (uV)\n", (i, value, end) -> (4 * i + i / 200 * 400) / 1e3 + "," + value,
            "t [ms];Lead II [mV]\n",
                (i, value, end) ->
                    (4 * i + i / 200 * 400)
                        + ";"
                        + String.format(Locale.GERMANY, "%.3f", value / 1e3),
            "'Elapsed time','MLII'\n'hh:mm:ss.mmm','mV'\n",
                (i, value, end) ->
                    "'0:0%.3f',%s".formatted((4 * i + i / 200 * 400) / 1e3, value / 1e3),
            "", (i, value, end) -> clock(4L * i + i / 200 * 400L, "HH:mm:ss.SSS") + "\t" + value);
    for (var form : forms.entrySet()) {
      Samples ecg =
          (Samples)
              RecordingFiles.read(table("n.csv", form.getKey(), form.getValue(), 0))
                  .trace()
                  .read(0, 1600);
      assertThat(ecg.hertz()).as(form.getKey()).isEqualTo(250);
      assertThat(Arrays.copyOfRange(ecg.values(), 200, 300)).containsOnly(Samples.MISSING);
      assertThat((ecg.values()[399] - ecg.values()[0]) * ecg.microvoltsPerUnit())
          .isCloseTo(RR[299] - RR[0], within(0.01f));
    }
  }

  @Test
  void anAmbiguousFileNamesTheOptionThatSettlesIt() throws Exception {
    Path two = table("two.csv", "a;b\n", (i, rr, end) -> (1900 - rr) + ";" + rr, 0);
    assertThatThrownBy(() -> RecordingFiles.read(two)).hasMessageContaining("--channel");
    assertThat(RecordingFiles.read(two, new ReadOptions("b", warning -> {})).beats().timesMillis())
        .isEqualTo(times(0));

    Path timeless = table("ecg.csv", "ECG\n", (i, rr, end) -> Integer.toString(rr), 0);
    assertThatThrownBy(() -> RecordingFiles.read(timeless)).hasMessageContaining("--rate");
    assertThat(
            RecordingFiles.read(timeless, new ReadOptions(null, null, null, 100.0, warning -> {}))
                .endMillis())
        .isEqualTo(3000);
  }

  @Test
  void aTruncatedRowIsAWarning() throws Exception {
    Path file =
        table("n.csv", "time;rr\n", (i, rr, end) -> clock(end, "HH:mm:ss.SSS") + ";" + rr, 0);
    Files.writeString(file, Files.readString(file) + "00:0");
    List<String> warnings = new ArrayList<>();
    assertThat(
            RecordingFiles.read(file, new ReadOptions(null, warnings::add)).beats().timesMillis())
        .isEqualTo(times(0));
    assertThat(warnings).singleElement().asString().contains("cut short");
  }

  @Test
  void onlyOneDevicesFilesOfOneNightWithoutOverlapAreJoined() throws Exception {
    for (int part = 0; part < 2; part++) {
      long offset = part * 3_600_000L;
      table(
          "strap_" + part + ".csv",
          "time;rr\n",
          (i, rr, end) -> clock(offset + end - rr, "yyyy-MM-dd HH:mm:ss.SSS") + ";" + rr,
          0);
      Files.write(
          folder.resolve("cpap" + part + ".edf"),
          Edf.of(
              "Flow",
              "ann",
              part == 0 ? "01.03.2623.00.00" : "02.03.2601.00.00",
              -1,
              25,
              new short[1500]));
      Files.write(
          folder.resolve("twin" + part + ".edf"),
          Edf.of("Flow", "X", "01.03.2622.00.3" + part, 60, 25, new short[1500]));
    }
    Files.write(
        folder.resolve("cpap2.edf"),
        Edf.of("Flow", "ann", "02.03.2623.00.00", 60, 25, new short[1500]));
    Files.write(
        folder.resolve("cpap3.edf"),
        Edf.of("Leak", "ann", "02.03.2623.00.00", 60, 25, new short[1500]));
    Files.write(
        folder.resolve("other.edf"),
        Edf.of("Flow", "bob", "02.03.2603.00.00", 60, 25, new short[1500]));

    List<String> found = new ArrayList<>();
    for (Sitting sitting : Sittings.in(folder, ReadOptions.DEFAULT)) {
      found.add(
          RecordingFiles.name(sitting.first())
              + " "
              + sitting.read(ReadOptions.DEFAULT).endMillis() / 1000);
    }
    assertThat(found)
        .containsExactly(
            "cpap0 7260",
            "cpap2 60",
            "other 60",
            "strap_0 " + (3600 + times(0)[300] / 1000),
            "twin0 60",
            "twin1 60");
  }

  @Test
  void elapsedDaysAndSpreadsheetDatesShowAGap() throws Exception {
    for (Row row :
        List.<Row>of(
            (i, rr, end) -> "0 days " + clock(end + 60_000, "HH:mm:ss.SSS") + "," + rr,
            (i, rr, end) -> (45_365.5 + end / 864e5) + "," + rr,
            (i, rr, end) -> "'[" + clock(end, "HH:mm:ss.SSS dd/MM/yyyy") + "]'," + rr)) {
      assertThat(
              RecordingFiles.read(table("n.csv", "time,RR\n-,ms\n", row, 90_000))
                  .beats()
                  .timesMillis())
          .isEqualTo(times(90_000));
    }
  }

  @Test
  void aWatchsEcgHasItsRateAndUnitInTheTitles() throws Exception {
    Path file =
        table(
            "watch.csv",
            "Name,Jo\nSample Rate,500 hertz\nLead,Lead I\nUnit,µV\n\n",
            (i, value, end) -> Double.toString((value - 800) / 100.0),
            0);
    assertThat(RecordingFiles.read(file).trace().hertz()).isEqualTo(500);
  }
}
