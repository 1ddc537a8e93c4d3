package org.apneastream.recordings.airflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.stages.FlowSensor;
import org.junit.jupiter.api.Test;

/** Only breathing is scorable. */
class LiveAirflowTest {
  @Property(tries = 8, seed = "1")
  void anotherSignalIsUnscorable(@ForAll long seed, @ForAll FlowSensor named) {
    Random random = new Random(seed);
    for (NotBreathing kind : NotBreathing.values()) {
      double hertz = kind.hertz(random);
      double gain = Math.exp(random.nextDouble(1, 8.5));
      DoubleUnaryOperator signal = kind.signal(random, hertz);
      List<AirflowMinute> minutes =
          Signals.scored(
              Signals.sampled(
                  hertz > 50 ? 300 : 1800, hertz, second -> gain * signal.applyAsDouble(second)),
              named);
      // A valid night of eight hours would need half of them.
      assertThat(Signals.scorable(minutes))
          .as("%s at %s Hz", kind, hertz)
          .isLessThanOrEqualTo(minutes.size() / 4);
    }
  }

  @Property(tries = 40, seed = "1")
  void aSensorThatFallsOffIsScoredUntilThenAndOnceItIsBack(
      @ForAll long seed, @ForAll NotBreathing kind) {
    Random random = new Random(seed);
    double hertz = kind.hertz(random);
    double size = Math.exp(random.nextDouble(-4, 0));
    DoubleUnaryOperator other = kind.signal(random, hertz);
    DoubleUnaryOperator flow =
        Breathing.bySecond(Breathing.invented(random, 30, random.nextDouble(8, 24)).flow());
    List<AirflowMinute> minutes =
        Signals.scored(
            Signals.sampled(
                1800,
                hertz,
                second ->
                    2000
                        * (second >= 480 && second < 1320
                            ? size * other.applyAsDouble(second)
                            : flow.applyAsDouble(second))),
            FlowSensor.UNKNOWN);

    assertThat(minutes.subList(0, 7)).allMatch(AirflowMinute::scorable);
    assertThat(Signals.scorable(minutes.subList(10, 20))).isLessThanOrEqualTo(1);
    assertThat(minutes.subList(24, 30)).allMatch(AirflowMinute::scorable);
    // The minutes on either edge may be taken for events.
    assertThat(Signals.events(minutes)).hasSizeLessThanOrEqualTo(4);
  }

  @Property(tries = 40, seed = "1")
  void aPlainSineIsBreathing(@ForAll long seed, @ForAll FlowSensor named) {
    Random random = new Random(seed);
    double perMinute = random.nextDouble(6, 32);
    double hertz = new double[] {perMinute < 22 ? 1 : 2, 5, 10, 25, 128}[random.nextInt(5)];
    double size = Math.exp(random.nextDouble(2, 10));
    List<AirflowMinute> minutes =
        Signals.scored(
            Signals.sampled(
                360, hertz, second -> size * Math.sin(2 * Math.PI * perMinute * second / 60)),
            named);
    assertThat(minutes).hasSize(6).allMatch(AirflowMinute::scorable);
    assertThat(Signals.events(minutes)).isEmpty();
  }

  @Test
  void threeBreathsBetweenApneasAreStillBreathing() {
    Random random = new Random(1);
    Score score = Score.NONE;
    for (int i = 0; i < 10; i++) {
      Thermistor thermistor = Thermistor.any(random);
      // A sample a second is too few to time quicker breaths.
      double perMinute = random.nextDouble(8, thermistor.hertz() == 1 ? 18 : 24);
      Breathing breathing =
          Breathing.invented(random, 30, perMinute)
              .withApneas(random, (int) (150 / perMinute), (int) (240 / perMinute));
      score =
          score.plus(
              Score.of(
                  breathing.events(),
                  Signals.scored(thermistor.sense(breathing, random), FlowSensor.THERMAL)));
    }
    assertThat(score.scorableMinutes()).isGreaterThanOrEqualTo(295);
    assertThat(score.typedShare()).isGreaterThan(0.97);
  }
}
