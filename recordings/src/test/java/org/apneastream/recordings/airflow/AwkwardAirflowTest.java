package org.apneastream.recordings.airflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.signal.airflow.AirflowDetector;
import org.apneastream.signal.airflow.AirflowMethod;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.testing.Prerequisites;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The right values are those of the folder's README. */
class AwkwardAirflowTest {
  @ParameterizedTest
  @CsvSource({
    "spo2-stuck/no_oximeter.edf, 124, hypopnea",
    "spo2-stuck/stuck_at_100.edf, 124, hypopnea",
    "psg-text-flow/Flow.txt, 2, apnea",
    "sleep-over-noon/day_sleeper.edf, 179, apnea"
  })
  void itsEventsAreCounted(String file, int count, String type) throws Exception {
    Recording recording = RecordingFiles.read(Prerequisites.HERE.data("awkward").resolve(file));
    AirflowDetector detector = new AirflowDetector(AirflowMethod.DEFAULT, recording.flowSensor());
    List<AirflowMinute> minutes = new ArrayList<>();
    recording.airflow().forEachSpan(span -> detector.accept(span, minutes));
    detector.finish(minutes);

    assertThat(minutes).allMatch(AirflowMinute::scorable);
    assertThat(Signals.events(minutes)).hasSize(count).allMatch(event -> event.type().equals(type));
  }
}
