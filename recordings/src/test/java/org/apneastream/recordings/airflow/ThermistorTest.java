package org.apneastream.recordings.airflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apneastream.signal.airflow.BreathingEvent;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Samples;
import org.junit.jupiter.api.Test;

/** Each recording passes through a thermistor of its own. It prints the figures of the manual. */
class ThermistorTest {
  private static final List<FlowSensor> NAMED = List.of(FlowSensor.THERMAL, FlowSensor.FLOW);

  private final Random random = new Random(1);

  /** By the sensor that the recording names. */
  private Map<FlowSensor, Score> sensed(String title, List<Breathing> recordings) {
    Map<FlowSensor, Score> scores = new EnumMap<>(FlowSensor.class);
    for (Breathing breathing : recordings) {
      Samples signal = Thermistor.any(random).sense(breathing, random);
      for (FlowSensor named : NAMED) {
        scores.merge(
            named, Score.of(breathing.events(), Signals.scored(signal, named)), Score::plus);
      }
    }
    scores.forEach((named, score) -> System.out.println(title + ", as " + named + ": " + score));
    return scores;
  }

  @Test
  void apneasInInventedFlowAreFoundAtAnyRateOfBreathing() {
    List<Breathing> recordings = new ArrayList<>();
    for (int i = 0; i < 85; i++) {
      recordings.add(
          Breathing.invented(random, 20, 8 + i % 17).withApneas(random, 12, i % 3 == 0 ? 30 : 150));
    }
    assertThat(sensed("Invented flow", recordings).values())
        .allSatisfy(
            score -> {
              assertThat(score.typedShare()).isGreaterThan(0.97);
              assertThat(score.othersAnHour()).isLessThan(0.5);
            });
  }

  @Test
  void apneasCutIntoRealFlowAreFound() throws Exception {
    List<Breathing> recordings = new ArrayList<>();
    for (Breathing night : CpapNights.read()) {
      for (int from = 0; from + 1200 < night.seconds(); from += 3600) {
        Breathing part = night.between(from, from + 1200).withApneas(random, 30, 150);
        if (!part.events().isEmpty()) {
          recordings.add(part);
        }
      }
    }
    assertThat(sensed("CPAP flow with apneas cut in", recordings).values())
        .allSatisfy(
            score -> {
              assertThat(score.typedShare()).isGreaterThan(0.97);
              assertThat(score.othersAnHour()).isLessThan(2);
            });
  }

  @Test
  void theMachinesOwnApneasAreFound() throws Exception {
    List<Breathing> recordings = new ArrayList<>();
    for (Breathing night : CpapNights.read()) {
      for (BreathingEvent event : night.events()) {
        if (event.apnea() && event.durationMillis() >= 11_000) {
          int from = (int) Math.max(0, event.onsetMillis() / 1000 - 180);
          Breathing around =
              new Breathing(
                  night.between(from, from + 330).flow(), List.of(event.shifted(-1000L * from)));
          recordings.addAll(Collections.nCopies(10, around));
        }
      }
    }
    assertThat(sensed("The machine's apneas", recordings).values())
        .allSatisfy(score -> assertThat(score.typedShare()).isGreaterThan(0.93));
  }
}
