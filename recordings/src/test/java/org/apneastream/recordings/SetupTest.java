package org.apneastream.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What files say of the airflow's sensor and of therapy. */
class SetupTest {
  private static final int SECONDS = 600;

  @TempDir Path folder;

  /** Channels at 10 Hz, each as label:unit:transducer:content. */
  private Path edf(String name, String patient, String time, String montage) throws Exception {
    List<String[]> channels =
        Stream.of(montage.split(" \\+ ")).map(channel -> channel.split(":", -1)).toList();
    StringBuilder header =
        new StringBuilder(
            "%-8s%-160s01.03.26%s%-52s%-8s%-8s%-4s"
                .formatted(
                    0, patient, time, 256 * (channels.size() + 1), 1, SECONDS, channels.size()));
    for (String field :
        List.of(
            "%1$-16s",
            "%3$-80s",
            "%2$-8s",
            "-32     ",
            "32      ",
            "-32000  ",
            "32000   ",
            " ".repeat(80),
            "6000    ",
            " ".repeat(32))) {
      channels.forEach(channel -> header.append(field.formatted((Object[]) channel)));
    }
    ByteBuffer file =
        ByteBuffer.allocate(header.length() + 20 * SECONDS * channels.size())
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put(header.toString().getBytes(ISO_8859_1));
    Random random = new Random(1);
    for (String[] channel : channels) {
      for (int i = 0; i < 10 * SECONDS; i++) {
        double value =
            switch (channel.length > 3 ? channel[3] : "") {
              case "flat" -> 0;
              case "noise" -> 0.01 * random.nextGaussian();
              case "lost" -> i < 1200 ? Body.breath(i / 10.0) : 0.01 * random.nextGaussian();
              case "held" -> 8 + 0.5 * Body.breath(i / 10.0);
              default -> Body.breath(i / 10.0);
            };
        file.putShort((short) (1000 * value));
      }
    }
    return Files.write(folder.resolve(name), file.array());
  }

  private Path edf(String montage) throws Exception {
    return edf("a.edf", "ann", "23.00.00", montage);
  }

  @ParameterizedTest
  @CsvSource({
    "Flow::, FLOW, false",
    "Airflow:L/min:, FLOW, false",
    "Resp:l/s:, FLOW, false",
    "Airflow:mV:Pneumotachograph, FLOW, false",
    "Airflow::, UNKNOWN, false",
    "Nasal flow:uV:, UNKNOWN, false",
    "XFlow::, UNKNOWN, false",
    "NEW AIR::, THERMAL, false",
    "Resp oro-nasal::, THERMAL, false",
    "Therm::, THERMAL, false",
    "Flow Th:mV:, THERMAL, false",
    "Flow:L/s:Thermocouple, THERMAL, false",
    "Resp::Oral-nasal thermistors, THERMAL, false",
    "Flow:cmH2O:, NASAL_PRESSURE, false",
    "Airflow:mbar:, NASAL_PRESSURE, false",
    "Pres::, NASAL_PRESSURE, false",
    "PTAF::, NASAL_PRESSURE, false",
    "Flow_DR::, NASAL_PRESSURE, false",
    "Airflow::Nasal cannula, NASAL_PRESSURE, false",
    "Therm:: + Flow:: + Cannula::, NASAL_PRESSURE, false",
    "Flow::Thermistor + Airflow:L/s:, FLOW, false",
    "Therm:: + Cannula:::flat, THERMAL, false",
    "Therm:: + Cannula:::noise, THERMAL, false",
    "Therm:: + Cannula:::lost, THERMAL, false",
    "Cannula:: + CFlow:::noise + CPAP:cmH2O::flat, NASAL_PRESSURE, false",
    "Cannula:::noise + CFlow::, FLOW, true",
    "Flow:: + Mask Pressure:cmH2O::held, FLOW, true",
    "Therm:: + Pressure:cmH2O::held, THERMAL, true"
  })
  void labelsUnitsAndTransducersTellTheSensor(String montage, FlowSensor sensor, boolean therapy)
      throws Exception {
    Recording recording = RecordingFiles.read(edf(montage));
    assertThat(recording.flowSensor()).isEqualTo(sensor);
    assertThat(recording.therapy()).isEqualTo(therapy);
  }

  @ParameterizedTest
  @CsvSource({
    "Thorax::",
    "ABDO RES::",
    "Resp::RIP belt",
    "Leak:L/s:",
    "Temp rectal::Rectal thermistor",
    "AUX:::noise"
  })
  void whatIsNotAirflowCannotBeNamedAsAirflow(String montage) throws Exception {
    Path file = edf(montage);
    assertThatThrownBy(() -> RecordingFiles.read(file))
        .hasMessageContaining("nor airflow")
        .hasMessageNotContaining("--flow");
    assertThatThrownBy(
            () -> RecordingFiles.read(file, new ReadOptions(null, "1", null, null, warning -> {})))
        .hasMessageContaining("airflow");
  }

  @Test
  void theUserMaySayWhatTheFileDoesNot() throws Exception {
    Recording recording =
        RecordingFiles.read(
            edf("Airflow::"),
            new ReadOptions(
                    null,
                    null,
                    null,
                    null,
                    warning -> {},
                    FlowSensor.NASAL_PRESSURE,
                    true,
                    ZoneOffset.UTC)
                .warningTo(warning -> {}));
    assertThat(recording.flowSensor()).isEqualTo(FlowSensor.NASAL_PRESSURE);
    assertThat(recording.therapy()).isTrue();
  }

  @Test
  void joinedFilesHaveTheLeastTellingSensorAndAnyTherapy() throws Exception {
    edf("a.edf", "ann", "22.00.00", "Therm::");
    edf("b.edf", "ann", "23.00.00", "CFlow::");
    Recording recording = Sittings.in(folder, ReadOptions.DEFAULT).get(0).read(ReadOptions.DEFAULT);
    assertThat(recording.flowSensor()).isEqualTo(FlowSensor.THERMAL);
    assertThat(recording.therapy()).isTrue();
  }

  @Test
  void filesOfUnknownPatientsAreJoinedOnlyByTheirNames() throws Exception {
    edf("ann_1.edf", "X X X X", "21.00.00", "Flow::");
    edf("ann_2.edf", "X X X X", "22.00.00", "Flow::");
    edf("bob.edf", "X X X X", "23.00.00", "Flow::");
    assertThat(Sittings.in(folder, ReadOptions.DEFAULT))
        .extracting(sitting -> sitting.files().size())
        .containsExactly(2, 1);
  }

  @Test
  void realFiles() throws Exception {
    for (Sitting night : Sittings.in(Prerequisites.HERE.data("cpap"), ReadOptions.DEFAULT)) {
      assertThat(night.read(ReadOptions.DEFAULT))
          .matches(Recording::therapy)
          .extracting(Recording::flowSensor)
          .isEqualTo(FlowSensor.FLOW);
    }
    assertThat(
            RecordingFiles.read(Prerequisites.HERE.data("formats").resolve("edf/short_psg.edf"))
                .flowSensor())
        .isEqualTo(FlowSensor.THERMAL);
  }
}
