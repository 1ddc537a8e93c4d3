package org.apneastream.signal.rhythm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;
import org.apneastream.signal.outliers.Tachogram;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Quality;
import org.junit.jupiter.api.Test;

class RhythmTest {
  private final Random random = new Random(1);

  /** Three minutes of beats, with each interval given by its number. */
  private static Beats beats(IntToDoubleFunction interval) {
    LongStream.Builder times = LongStream.builder();
    long time = 0;
    for (int i = 0; time < 180_000; time += Math.round(interval.applyAsDouble(i++))) {
      times.add(time);
    }
    return new Beats(0, 180_000, times.build().toArray());
  }

  private static Quality quality(IntToDoubleFunction interval) {
    return Rhythm.of(new Intervals(beats(interval), 1));
  }

  private static double sleeping(int beat) {
    return 900 + 60 * Math.sin(beat / 8.0) + 20 * Math.sin(beat * 1.5);
  }

  @Test
  void deepSinusArrhythmiaAndOccasionalFaultsAreScorable() {
    assertThat(quality(i -> sleeping(i) + 150 * Math.sin(i * Math.PI / 2))).isEqualTo(Quality.OK);
    assertThat(quality(i -> sleeping(i) * (i % 7 == 0 ? 2 : 1))).isEqualTo(Quality.OK);
  }

  @Test
  void fibrillationAndBigeminyAreIrregular() {
    assertThat(quality(i -> 500 + random.nextInt(400))).isEqualTo(Quality.IRREGULAR);
    assertThat(quality(i -> sleeping(i) * (i % 2 == 0 ? 0.7 : 1.3))).isEqualTo(Quality.IRREGULAR);
  }

  @Test
  void aFixedRateIsPaced() {
    assertThat(quality(i -> 1000 + random.nextInt(20))).isEqualTo(Quality.PACED);
    assertThat(quality(i -> 1000 + 40 * Math.sin(i * Math.PI / 2)))
        .as("one that follows breathing is not")
        .isEqualTo(Quality.OK);
  }

  @Test
  void aMinuteWithoutPlausibleBeatsIsAGap() {
    assertThat(quality(i -> i == 70 ? 45_000 : sleeping(i))).isEqualTo(Quality.GAP);
    assertThat(quality(i -> 150)).isEqualTo(Quality.GAP);
  }

  @Test
  void theTachogramPassesOverMissedExtraAndPrematureBeats() {
    // A premature beat with its pause, a missed beat, and an extra one.
    Map<Integer, Integer> faults = Map.of(70, 850, 71, 1150, 80, 2000, 90, 400, 91, 600);
    float[] samples = new Tachogram().clean(beats(i -> faults.getOrDefault(i, 1000)), 1).rrMillis();
    assertThat(samples).hasSize(120).containsOnly(1000f);
  }
}
