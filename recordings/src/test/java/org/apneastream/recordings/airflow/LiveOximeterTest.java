package org.apneastream.recordings.airflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.data.Offset.offset;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.signal.airflow.BreathingEvent;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Samples;
import org.apneastream.testing.Prerequisites;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** SpO2 that never moves counts as absent, so a deep hypopnea counts without a desaturation. */
class LiveOximeterTest {
  private static Samples sampled(Breathing breathing) {
    DoubleUnaryOperator flow = Breathing.bySecond(breathing.flow());
    return Signals.sampled(breathing.seconds(), 5, second -> 1000 * flow.applyAsDouble(second));
  }

  /** From that second on, with drop-outs after which it may stick at another value. */
  private static void stick(float[] spo2, int from, Random random) {
    while (from < spo2.length) {
      int to = Math.min(spo2.length, from + random.nextInt(30, 2000));
      Arrays.fill(spo2, from, to, random.nextInt(70, 101));
      from = Math.min(spo2.length, to + random.nextInt(1, 90));
      Arrays.fill(spo2, to, from, 0);
    }
  }

  @Property(tries = 6, seed = "1")
  void oneThatIsStuckAllNightHidesNoHypopnea(@ForAll long seed) {
    Random random = new Random(seed);
    Breathing breathing =
        Breathing.invented(random, 60, random.nextDouble(10, 20)).withHypopneas(random, 0.3);
    float[] spo2 = new float[breathing.seconds()];
    stick(spo2, 0, random);
    Score score =
        Score.of(breathing.events(), Signals.scored(sampled(breathing), FlowSensor.FLOW, spo2));
    assertThat(score.found()).isEqualTo(score.known());
    assertThat(score.others()).isZero();
  }

  @Property(tries = 6, seed = "1")
  void oneThatSticksForAnHourIsBelievedBeforeAndAfter(@ForAll long seed) {
    Random random = new Random(seed);
    Breathing breathing = Breathing.invented(random, 100, 15).withHypopneas(random, 0.3);
    float[] spo2 = new float[breathing.seconds()];
    stick(spo2, 1200, random);
    for (int second = 0; second < spo2.length; second++) {
      if (second < 1200 || second >= 4800) {
        spo2[second] = 96 + second / 100 % 2;
      }
    }
    List<BreathingEvent> found =
        Signals.events(Signals.scored(sampled(breathing), FlowSensor.FLOW, spo2));
    assertThat(within(found, 0, 18)).isZero();
    assertThat(within(found, 40, 75)).isCloseTo(within(breathing.events(), 40, 75), offset(1L));
    assertThat(within(found, 81, 100)).isZero();
  }

  private static long within(List<BreathingEvent> events, int fromMinute, int toMinute) {
    return events.stream()
        .filter(
            event ->
                event.onsetMillis() >= 60_000L * fromMinute
                    && event.onsetMillis() < 60_000L * toMinute)
        .count();
  }

  /** The steadiest of the public controls: each rests for 20 to 35 minutes at a time. */
  @ParameterizedTest
  @ValueSource(strings = {"CON005", "CON009", "CON019"})
  void aHealthySleepersSteadyOximeterIsAlive(String night) throws Exception {
    List<String> rows =
        Files.readAllLines(
            Prerequisites.HERE.data("oximetry/hugcdn2014").resolve(night + ".spo2.csv"));
    Breathing breathing =
        Breathing.invented(new Random(1), 300, 15).withHypopneas(new Random(1), 0.3);
    float[] spo2 = new float[breathing.seconds()];
    for (int second = 0; second < spo2.length; second++) {
      String row = rows.get(second + 1);
      // Only its moves are kept, as steps of one point, so that none is a desaturation.
      spo2[second] = 96 + Math.floorMod(Integer.parseInt(row.substring(row.indexOf(',') + 1)), 2);
    }
    assertThat(Signals.events(Signals.scored(sampled(breathing), FlowSensor.FLOW, spo2)))
        .hasSizeLessThan(breathing.events().size() / 10);
  }
}
