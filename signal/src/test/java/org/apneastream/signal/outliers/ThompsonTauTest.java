package org.apneastream.signal.outliers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ThompsonTauTest {
  @Property(tries = 400, seed = "1")
  void keepsWhatSortingAndRecomputingKeeps(
      @ForAll long seed,
      @ForAll @IntRange(max = 500) int length,
      @ForAll @IntRange(max = 45) int outlierPercent) {
    Random random = new Random(seed);
    float[] series = new float[length];
    for (int i = 0; i < length; i++) {
      series[i] =
          random.nextInt(100) < outlierPercent
              ? Math.round(60 * Math.exp(random.nextDouble(8)))
              : 10 * Math.round(90 + 5 * random.nextGaussian());
    }
    assertThat(ThompsonTau.survivors(series, 2.54)).containsExactly(plainly(series, 2.54));
  }

  @Test
  void keepsAConstantSeriesLessItsOneOutlier() {
    float[] series = new float[300];
    Arrays.fill(series, 800);
    series[17] = 308_000;
    assertThat(ThompsonTau.survivors(series, 2.54)).hasSize(299).containsOnly(800f);
  }

  private static float[] plainly(float[] series, double tau) {
    List<Float> kept = new ArrayList<>();
    for (float value : series) {
      kept.add(value);
    }
    while (kept.size() >= 3) {
      double mean = kept.stream().mapToDouble(v -> v).average().orElseThrow();
      double deviation =
          Math.sqrt(
              kept.stream().mapToDouble(v -> (v - mean) * (v - mean)).sum() / (kept.size() - 1));
      Float farthest =
          Collections.max(
              kept,
              Comparator.<Float>comparingDouble(v -> Math.abs(v - mean)).thenComparing(v -> v));
      if (Math.abs(farthest - mean) <= tau * deviation) {
        break;
      }
      kept.remove(farthest);
    }
    float[] result = new float[kept.size()];
    for (int i = 0; i < result.length; i++) {
      result[i] = kept.get(i);
    }
    return result;
  }
}
