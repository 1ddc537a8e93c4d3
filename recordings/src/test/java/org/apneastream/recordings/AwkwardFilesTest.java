package org.apneastream.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.airflow.AirflowDetector;
import org.apneastream.signal.airflow.AirflowMethod;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files in the layouts of real exports, against the values that they were made with. */
class AwkwardFilesTest {
  private final List<String> warnings = new ArrayList<>();

  private static Path awkward(String name) {
    return Prerequisites.HERE.data("awkward").resolve(name);
  }

  private Recording read(String name) throws BadFileException {
    return RecordingFiles.read(
        awkward(name),
        new ReadOptions(null, null, null, null, warnings::add, null, false, ZoneOffset.UTC));
  }

  @ParameterizedTest
  @CsvSource({
    "pulse-log-as-beats/same_night_rr.txt, 15983, 14998, ",
    "several-rr-per-row/list_in_cell.csv, 837, 598, 2025-03-14T22:30:01",
    "several-rr-per-row/ragged.csv, 837, 598, 2025-03-14T22:30:01",
    "several-rr-per-row/two_columns.csv, 837, 598, 2025-03-14T22:30:01",
    "units-in-cells/rr_with_unit.csv, 426, 398, 2025-03-14T22:30:01",
    "start-in-title/person_IBI.csv, 192, 178, 2025-03-14T22:30",
    "opensignals-ecg/session.txt, 192, 180, 2025-03-14T22:30",
    "ecg-packet-stamps/one_stamp_per_packet.csv, 192, 180, 2025-03-14T22:30",
    "ecg-packet-stamps/repeated_stamp.csv, 192, 180, 2025-03-14T22:30:00.553",
    "wfdb-header-quirks/iso_date.hea, 192, 180, 2025-03-14T22:30",
    "wfdb-header-quirks/month_name.hea, 192, 180, 2025-03-14T22:30",
    "wfdb-header-quirks/short_year.hea, 192, 180, ",
    "wfdb-header-quirks/with_folder.hea, 192, 180, ",
    "edf-header-quirks/version_byte.edf, 192, 180, 2025-03-14T22:30",
    "misleading-refusals/holter.ecg, 192, 180, "
  })
  void beatsLengthAndStart(String name, int beats, int seconds, String start) throws Exception {
    Recording recording = read(name);
    assertThat(recording.beats().count()).isEqualTo(beats);
    assertThat(Math.round(recording.endMillis() / 1000.0)).isEqualTo(seconds);
    assertThat(recording.start().moment().map(Object::toString).orElse(null)).isEqualTo(start);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "start-in-title/watch_ecg.csv, 512, 30, false, 2025-03-14T22:30",
    "opensignals-ecg/session.txt, 100, 180, false, 2025-03-14T22:30",
    "ecg-packet-stamps/one_stamp_per_packet.csv, 130, 180, false, 2025-03-14T22:30",
    "psg-text-flow/Flow.txt, 32, 360, true, 2025-03-14T22:30",
    "edf-header-quirks/flow_rate.edf, 25, 1800, true, 2026-03-14T22:30",
    "spo2-stuck/stuck_at_100.edf, 5, 15000, true, 2025-03-14T22:30",
    "spo2-stuck/no_oximeter.edf, 5, 15000, true, 2025-03-14T22:30",
    "sleep-over-noon/day_sleeper.edf, 5, 21600, true, 2025-03-14T09:00"
  })
  void signals(String name, double hertz, int seconds, boolean airflow, String start)
      throws Exception {
    Recording recording = read(name);
    assertThat(recording.trace().hertz()).isEqualTo(hertz);
    assertThat(recording.endMillis()).isEqualTo(1000L * seconds);
    assertThat(recording.airflow() != null).isEqualTo(airflow);
    assertThat(recording.start().moment().orElseThrow()).hasToString(start);
  }

  @ParameterizedTest
  @CsvSource({
    "pulse-log-as-beats/logger_HR.csv, pulse rates only",
    "pulse-log-as-beats/strap_HR.txt, pulse rates only",
    "misleading-refusals/pulse_only.hrm, pulse rates only",
    "misleading-refusals/strap_summary.csv, pulse rates only",
    "misleading-refusals/ring_oximeter.csv, it is oximetry",
    "samples-as-intervals/chest_1000hz.txt, no ECG among \"BCG\"",
    "samples-as-intervals/ppg_125hz.txt, PPGBIT",
    "units-row-as-airflow/imu.csv, \"Shimmer_0001_Mag_X_CAL\"",
    "edf-header-quirks/zero_duration.edf, duration of a record is 0",
    "cpap-card-str/card_18_days/STR.edf, daily summary",
    "cpap-card-str/card_367_days/STR.edf, daily summary"
  })
  void refusalsGiveTheCauseAndNoOptionGetsPastThem(String name, String cause) {
    assertThatThrownBy(() -> read(name)).hasMessageContaining(cause).hasMessageNotContaining(" --");
    for (String column : List.of("1", "2", "3", "4", "6")) {
      for (ReadOptions options :
          List.of(
              new ReadOptions(column, null, null, 250.0, warnings::add),
              new ReadOptions(null, column, null, null, warnings::add))) {
        assertThatThrownBy(() -> RecordingFiles.read(awkward(name), options))
            .isInstanceOf(BadFileException.class);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"fit/dropout.fit, 30", "fit/chained.fit, 60", "fit/beat_intervals.fit, 60"})
  void fitFilesHaveTheirLengthAndAStart(String name, int minutes) throws Exception {
    assertThat(Math.ceil(read(name).endMillis() / 60e3)).isEqualTo(minutes);
    assertThat(read(name).start().moment()).isPresent();
  }

  @ParameterizedTest
  @CsvSource({"fit/dropout.fit, 600, 1020", "empatica-ibi/IBI.csv, 200, 260"})
  void lostBeatsLeaveAGapInTheirPlace(String name, long from, long to) throws Exception {
    long[] times = read(name).beats().timesMillis();
    int[] gaps =
        IntStream.range(1, times.length).filter(i -> times[i] - times[i - 1] > 2000).toArray();
    assertThat(gaps).hasSize(1);
    assertThat(times[gaps[0] - 1]).isCloseTo(1000 * from, within(1500L));
    assertThat(times[gaps[0]]).isCloseTo(1000 * to, within(1500L));
    assertThat(read(name).start().moment().orElseThrow()).hasToString("2025-03-14T22:30");
  }

  @Test
  void empaticasIntervalsAreAllThere() throws Exception {
    // Each of the two runs has one beat more than intervals.
    assertThat(read("empatica-ibi/IBI.csv").beats().count()).isEqualTo(553 + 2);
  }

  @Test
  void missingIntervalsAreAWarning() throws Exception {
    assertThat(read("rr-with-nan/cleaned_rr.txt").beats().count()).isEqualTo(189 + 1);
    assertThat(warnings).singleElement().asString().contains("2 intervals are missing");
  }

  @Test
  void aLabsTextExportIsAThermistorWithTwoApneas() throws Exception {
    Recording recording = read("psg-text-flow/Flow.txt");
    assertThat(recording.flowSensor()).isEqualTo(FlowSensor.THERMAL);
    assertThat(
            new AirflowDetector(AirflowMethod.DEFAULT, recording.flowSensor())
                .run(List.of(recording.trace().read(0, recording.endMillis()))).stream()
                    .flatMap(minute -> minute.events().stream()))
        .hasSize(2)
        .allMatch(event -> event.apnea());
  }

  @Test
  void anonymisedFilesAreUndatedAndStayApart() throws Exception {
    List<Sitting> sittings = Sittings.in(awkward("anonymised-edf"), ReadOptions.DEFAULT);
    assertThat(sittings).hasSize(2);
    for (Sitting sitting : sittings) {
      assertThat(sitting.read(ReadOptions.DEFAULT).start().date()).isNull();
    }
  }

  @Test
  void aDaySleepersSessionsAreOneRecording(@TempDir Path folder) throws Exception {
    byte[] session = Files.readAllBytes(awkward("edf-header-quirks/flow_rate.edf"));
    for (String time : List.of("09.00.00", "12.10.00", "22.30.00")) {
      // The EDF header's field for the start time.
      System.arraycopy(time.getBytes(UTF_8), 0, session, 176, 8);
      Files.write(folder.resolve(time.replace(".", "") + "_BRP.edf"), session);
    }
    assertThat(Sittings.in(folder, ReadOptions.DEFAULT))
        .extracting(sitting -> sitting.files().size())
        .containsExactly(2, 1);
  }

  @ParameterizedTest
  @CsvSource({"card_18_days", "card_367_days"})
  void aCardsSummaryIsPassedOver(String card, @TempDir Path folder) throws Exception {
    Files.copy(awkward("cpap-card-str/" + card + "/STR.edf"), folder.resolve("STR.edf"));
    Path flow = Files.createDirectory(folder.resolve("DATALOG")).resolve("20260314_223000_BRP.edf");
    Files.copy(awkward("edf-header-quirks/flow_rate.edf"), flow);
    assertThat(Sittings.in(folder, ReadOptions.DEFAULT)).containsExactly(new Sitting(flow));
    assertThat(new Sitting(flow).read(ReadOptions.DEFAULT).therapy()).isTrue();
  }
}
