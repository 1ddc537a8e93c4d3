package org.apneastream.training.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apneastream.signal.smoothing.Surroundings;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Quality;

class ViewsTest {
  private static final int CHANNELS = 3;

  private static float[][] noise(int minutes, int width, Random random) {
    float[][] rows = new float[minutes][width];
    for (float[] row : rows) {
      for (int i = 0; i < width; i++) {
        row[i] = random.nextInt(-512, 512) / 256f;
      }
    }
    return rows;
  }

  @Property(tries = 20, seed = "1")
  void trainingSeesWhatTheStreamingStageComputes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 150) int minutes) {
    float[][] channels = noise(minutes, CHANNELS, new Random(seed));

    List<MinuteScores> streamed =
        new Surroundings(CHANNELS)
            .run(
                IntStream.range(0, minutes)
                    .mapToObj(
                        i ->
                            new MinuteScores(
                                i, Quality.OK, 60, Arrays.copyOf(channels[i], CHANNELS + 1)))
                    .toList());

    float[][] views = Views.forward(channels);
    assertThat(streamed)
        .hasSize(minutes)
        .allSatisfy(
            minute ->
                assertThat(Arrays.copyOf(minute.values(), Surroundings.VIEWS * CHANNELS))
                    .containsExactly(views[minute.minute()], within(1e-5f)));
  }

  @Property(tries = 20, seed = "2")
  void theWayBackIsTheTransposeOfTheWayForward(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 150) int minutes) {
    Random random = new Random(seed);
    float[][] channels = noise(minutes, CHANNELS, random);
    float[][] gradient = noise(minutes, Surroundings.VIEWS * CHANNELS, random);
    assertThat(product(Views.back(gradient), channels))
        .isCloseTo(product(gradient, Views.forward(channels)), within(1e-3));
  }

  private static double product(float[][] a, float[][] b) {
    return IntStream.range(0, a.length)
        .mapToDouble(t -> IntStream.range(0, a[t].length).mapToDouble(i -> a[t][i] * b[t][i]).sum())
        .sum();
  }
}
