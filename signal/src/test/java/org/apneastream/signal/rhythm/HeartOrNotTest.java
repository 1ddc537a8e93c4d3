package org.apneastream.signal.rhythm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the whole chain of stages takes for a heart. */
class HeartOrNotTest {
  private static final int SEEDS = 12;
  private static final int MINUTES = 40;

  /** The interval that follows a beat, in milliseconds. */
  private interface Source {
    double after(int beat, double seconds);
  }

  enum Impostor {
    PULSE_WAVE,
    CHEST_MOTION,
    TEMPERATURE,
    WHOLE_PULSE_RATES,
    HELD_PULSE_RATES,
    ROW_STAMPS,
    ALTERNATING_STAMPS,
    ONE_INTERVAL,
    COUNTER,
    LOOP,
    NORMAL_NUMBERS,
    UNIFORM_NUMBERS,
    DETECTOR_ON_NOISE,
    DETECTOR_ON_HUM;

    Source draw(Random random) {
      double mean = random.nextDouble(700, 1100);
      double size = random.nextDouble(20, 70);
      double[] noise = random.doubles(10_000, -1, 1).toArray();
      int length = random.nextInt(6, 60);
      return switch (this) {
        case PULSE_WAVE ->
            (i, t) -> {
              double phase = 2 * Math.PI * i / (45.0 + length);
              return mean + 150 * Math.sin(phase) + 70 * Math.sin(2 * phase + 1) + 2 * noise[i];
            };
        case CHEST_MOTION -> (i, t) -> mean + 200 * Math.sin(i / (25.0 + length)) + noise[i];
        case TEMPERATURE -> (i, t) -> Math.floor(mean + 100 * Math.sin(i / 200.0) + i / 30.0);
        case WHOLE_PULSE_RATES -> (i, t) -> 60_000 / Math.rint(60_000 / heart(mean, i) + noise[i]);
        case HELD_PULSE_RATES -> (i, t) -> heart(mean, i / 5 * 5);
        case ROW_STAMPS -> (i, t) -> 1000 + size * (noise[i + 1] - noise[i]);
        case ALTERNATING_STAMPS -> (i, t) -> 1000 + size * (i % 2 * 2 - 1 + noise[i]);
        case ONE_INTERVAL -> (i, t) -> mean;
        case COUNTER -> (i, t) -> 600 + 2 * (i % (5 * length));
        case LOOP -> (i, t) -> heart(mean, i % length) + size * noise[i % length];
        case NORMAL_NUMBERS -> (i, t) -> mean + size * random.nextGaussian();
        case UNIFORM_NUMBERS -> (i, t) -> mean + 3 * size * noise[i];
        case DETECTOR_ON_NOISE -> (i, t) -> mean / 2 + size * random.nextExponential();
        case DETECTOR_ON_HUM -> (i, t) -> 20 * (length / 3 + 16 + random.nextInt(3));
      };
    }
  }

  private static double heart(double meanMillis, double seconds) {
    return meanMillis + 25 * wave(0.26, seconds) + 80 * wave(0.021, seconds);
  }

  private static double wave(double hertz, double seconds) {
    return Math.sin(2 * Math.PI * hertz * seconds);
  }

  private static List<Quality> qualities(String model, int minutes, Source source) {
    LongStream.Builder times = LongStream.builder();
    long time = 0;
    for (int i = 0; time < minutes * 60_000L; time += Math.round(source.after(i++, time / 1e3))) {
      times.add(time);
    }
    return Model.shipped(model)
        .method()
        .margins(new Beats(0, minutes * 60_000L, times.build().toArray()))
        .stream()
        .map(MinuteMargin::quality)
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void noMinuteOfAnImpostorIsScorable(Impostor impostor) {
    Random random = new Random(1);
    for (int seed = 0; seed < SEEDS; seed++) {
      assertThat(qualities(Model.SHIPPED.get(seed % 3), MINUTES, impostor.draw(random)))
          .as("draw %s", seed)
          .doesNotContain(Quality.OK);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2, 10, 20})
  void aHeartOfOneOrTwoSinesIsScorable(double noiseMillis) {
    Random random = new Random(1);
    for (int seed = 0; seed < 3 * SEEDS; seed++) {
      double mean = random.nextDouble(700, 1100);
      double breath = seed % 3 == 0 ? 0 : random.nextDouble(36, 60);
      double cycle = seed % 3 == 1 ? 0 : random.nextDouble(50, 130);
      double breathHertz = random.nextDouble(0.2, 0.3);
      double cycleHertz = random.nextDouble(0.016, 0.03);
      assertThat(
              qualities(
                  "filterbank",
                  15,
                  (i, t) ->
                      mean
                          + breath * wave(breathHertz, t)
                          + cycle * wave(cycleHertz, t)
                          + noiseMillis * random.nextGaussian()))
          .as("draw %s", seed)
          .containsOnly(Quality.OK);
    }
  }

  @Test
  void breathingThatKeepsStepWithTheBeatsIsNoLoop() {
    assertThat(
            qualities("filterbank", 15, (i, t) -> 1000 + 30 * wave(0.25, i) + 90 * wave(0.02, i)))
        .containsOnly(Quality.OK);
  }

  @Test
  void aHeartIsBelievedThroughADisorderlySpellButNotForEver() {
    Random random = new Random(1);
    List<Quality> qualities =
        qualities(
            "filterbank",
            90,
            (i, t) -> t < 1800 ? heart(900, t) : 900 + 30 * random.nextGaussian());
    assertThat(qualities.subList(0, 50)).containsOnly(Quality.OK);
    assertThat(qualities.subList(60, 90)).containsOnly(Quality.NOISE);
  }

  @Test
  void aSensorThatSticksIsUnscorableAtOnce() {
    List<Quality> qualities =
        qualities("filterbank", 40, (i, t) -> t < 1800 ? heart(900, t) : 800 + i % 7 * 20);
    assertThat(qualities.subList(0, 30)).containsOnly(Quality.OK);
    assertThat(qualities.subList(31, 40)).containsOnly(Quality.NOISE);
  }

  @Test
  void aCalmerMinuteOfFastFibrillationIsIrregularToo() {
    Random random = new Random(1);
    assertThat(
            qualities(
                "filterbank",
                20,
                (i, t) -> 500 + (t > 480 && t < 720 ? 40 : 170) * random.nextDouble(-1, 1)))
        .containsOnly(Quality.IRREGULAR);
  }
}
