package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apneastream.schemas.avro.AhiBasis;
import org.apneastream.schemas.avro.FlowSensorKind;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.NightEvent;
import org.apneastream.schemas.avro.RecordingSetup;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AirflowTest {
  private final Sleeper sleeper = Sleeper.of("p", 0, 300);
  private final Sleeper sensor = sleeper.on("cannula", Duration.ZERO);

  /** At 10 Hz, with an apnea from 4:00 to 4:30 of every five minutes. */
  private AirflowSpan flow(int amplitude) {
    long end = sleeper.beats().endMillis();
    short[] values = new short[(int) (end / 100)];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          (short)
              (i % 3000 >= 2400 && i % 3000 < 2700 ? 0 : amplitude * Math.sin(i * Math.PI / 20));
    }
    return new AirflowSpan(new Samples(0, end, 10, 1, values), new float[0]);
  }

  @Test
  void aNightWithAirflowCountsItsEventsHoweverTheyArrive() throws Exception {
    Random random = new Random(1);
    List<Upload> uploads = sensor.uploads(flow(1000), () -> random.nextInt(1000, 900_000));
    uploads.addAll(sleeper.uploads(60));
    Collections.shuffle(uploads, random);
    try (Chain chain = new Chain(Model.standard(), true)) {
      chain.send(uploads.subList(0, 20));
      chain.restart();
      chain.send(uploads);
      chain.pass(Duration.ofMinutes(20));

      Night night = chain.night(sleeper);
      assertThat(night.getBasis()).isEqualTo(AhiBasis.AIRFLOW);
      assertThat(night.getModel()).isEqualTo("airflow-baseline2-hilbert");
      assertThat(night.getEvents())
          .hasSize(60)
          .allMatch(NightEvent::getApnea)
          .allMatch(
              event ->
                  Math.abs(event.getOnsetMillis() % 300_000 - 240_000) < 2000
                      && Math.abs(event.getDurationMillis() - 30_000) < 3000);
      assertThat(night.getAhi()).isEqualTo(12);
      assertThat(chain.repeatedMinutes()).isEmpty();
      assertThat(night.getHeartRatesBpm().get(100)).isBetween((byte) 55, (byte) 70);
    }
  }

  @ParameterizedTest
  @CsvSource({"FLOW, 12, false", "NASAL_PRESSURE, 0, false", "THERMAL, 12, true"})
  void theSensorDecidesWhatADipIsAndHowMuchMayBeMissed(
      FlowSensorKind kind, float ahi, boolean reaches30) throws Exception {
    // The signal falls to 42% where it had stopped. In pressure, that is 65% of the flow.
    AirflowSpan span = flow(1000);
    short[] values = span.flow().values();
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] == 0 ? (short) (420 * Math.sin(i * Math.PI / 20)) : values[i];
    }
    try (Chain chain = new Chain()) {
      chain.send(sensor.uploads(span, () -> 600_000), new RecordingSetup(true, kind, false));
      assertThat(chain.night(sleeper).getAhi()).isEqualTo(ahi);
      assertThat(chain.night(sleeper).getAhiHigh() >= 30).isEqualTo(reaches30);
    }
  }

  @Test
  void flatAirflowLeavesTheNightToTheHeartbeats() throws Exception {
    try (Chain chain = new Chain()) {
      chain.send(sensor.uploads(flow(0), () -> 600_000));
      assertThat(chain.night(sleeper).getValid()).isFalse();
      assertThat(chain.night(sleeper).getAhi()).isNull();

      chain.send(sleeper.uploads(60));
      assertThat(chain.night(sleeper).getBasis()).isEqualTo(AhiBasis.HEARTBEATS);
      assertThat(chain.night(sleeper).getValid()).isTrue();
    }
  }
}
