package org.apneastream.signal.nights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AhiTest {
  private static final AhiEstimator SHIPPED = Model.standard().ahi();

  @ParameterizedTest
  @CsvSource({
    "15, 4, 35, 0.5",
    "3, 0, 15, 0.05",
    "33, 15, 55, 0.95",
    // From 45 down to 20 is 25/30 on the scale, and on to 15 is ln(30/25) more: 19^1.219 to one.
    "45, 20, 70, 0.9731",
    "0, 0, 0, 0",
    "15, 15, 15, 1"
  })
  void theChanceFollowsFromTheInterval(float estimate, float low, float high, float chance) {
    assertThat(new Ahi(estimate, low, high).chance()).isCloseTo(chance, within(1e-4f));
  }

  @Test
  void anyIntervalAgreesWithItsChance() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      double estimate = 150 * Math.pow(random.nextDouble(), 3);
      Ahi ahi =
          i % 2 == 0
              ? Ahi.of(estimate, random.nextDouble(30))
              : Ahi.within(estimate, random.nextDouble(30));
      assertThat(ahi.estimate()).isBetween(ahi.low(), ahi.high());
      assertThat(ahi.chance())
          .as("%s", ahi)
          .isBetween(
              ahi.low() >= 15 ? 0.95f : ahi.estimate() >= 15 ? 0.5f : ahi.high() >= 15 ? 0.05f : 0,
              ahi.high() < 15 ? 0.05f : ahi.estimate() < 15 ? 0.5f : ahi.low() < 15 ? 0.95f : 1);
    }
  }

  @Test
  void aHigherEstimateHasAHigherChanceAndReachesFartherUpThanDown() {
    List<Ahi> rising = IntStream.range(0, 78).mapToObj(i -> Ahi.of(i, SHIPPED.spread())).toList();
    assertThat(rising.stream().map(Ahi::chance).toList()).isSorted();
    assertThat(rising).allMatch(ahi -> ahi.high() - ahi.estimate() > ahi.estimate() - ahi.low());
  }

  @Test
  void doubtfulMinutesAloneRaiseTheIntervalButNotTheEstimate() {
    // Each has a probability of 0.13, which the curve reads as 11.
    List<MinuteMargin> doubtful =
        IntStream.range(0, 480)
            .mapToObj(i -> new MinuteMargin(i, Quality.OK, -1.9f, Float.NaN, 60))
            .toList();
    NightSummary night = NightSummary.of(doubtful, SHIPPED);
    assertThat(night.apneaMinutes()).isZero();
    assertThat(night.ahi().estimate()).isEqualTo(2);
    assertThat(night.ahi().high()).isGreaterThan(30);
  }
}
