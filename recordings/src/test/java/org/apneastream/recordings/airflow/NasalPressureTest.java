package org.apneastream.recordings.airflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NasalPressureTest {
  private final Random random = new Random(1);

  /** With a drifting offset, and noise of up to 3% of a breath's peak. */
  private Samples pressure(Breathing breathing) {
    DoubleUnaryOperator flow = Breathing.bySecond(breathing.flow());
    double offset = random.nextDouble(-3, 3);
    double noise = random.nextDouble(0, 0.03);
    return Signals.sampled(
        breathing.seconds(),
        new double[] {10, 25, 64}[random.nextInt(3)],
        second -> {
          double now = flow.applyAsDouble(second);
          return 2000
              * (now * Math.abs(now)
                  + offset
                  + 0.3 * Math.sin(second / 400)
                  + noise * random.nextGaussian());
        });
  }

  /** Over breathing at 8 to 24 a minute, with events in which this share of the flow is left. */
  private Score score(double share, FlowSensor named) {
    Score score = Score.NONE;
    for (int rate = 8; rate <= 24; rate++) {
      Breathing usual = Breathing.invented(random, 20, rate);
      Breathing breathing =
          share == 0 ? usual.withApneas(random, 20, 130) : usual.withHypopneas(random, share);
      score = score.plus(Score.of(breathing.events(), Signals.scored(pressure(breathing), named)));
    }
    System.out.println("Pressure with " + share + " of the flow left, as " + named + ": " + score);
    return score;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.4})
  void eventsAreTypedByTheirFlow(double share) {
    Score score = score(share, FlowSensor.NASAL_PRESSURE);
    assertThat(score.typedShare()).isGreaterThan(0.9);
    assertThat(score.othersAnHour()).isLessThan(0.5);
  }

  @Test
  void aFallOfAThirdIsNotCountedAsOneOfAHalf() {
    Score allowedFor = score(0.67, FlowSensor.NASAL_PRESSURE);
    assertThat(allowedFor.found()).isLessThan(allowedFor.known() / 20);
    Score takenAsFlow = score(0.67, FlowSensor.FLOW);
    assertThat(takenAsFlow.found()).isGreaterThan(takenAsFlow.known() / 2);
  }

  @Test
  void realFlowGivesAboutTheSameEventsWhenItIsSquared() throws Exception {
    Score score = Score.NONE;
    for (Breathing night :
        CpapNights.read().stream().filter(each -> each.events().size() > 5).toList()) {
      score =
          score.plus(
              Score.of(night.events(), Signals.scored(pressure(night), FlowSensor.NASAL_PRESSURE)));
    }
    System.out.println("CPAP flow as pressure: " + score);
    assertThat(score.found()).isGreaterThanOrEqualTo(score.known() * 85 / 100);
    assertThat(score.othersAnHour()).isLessThan(2.5);
    assertThat(score.scorableMinutes()).isGreaterThan(24 * 60);
  }
}
