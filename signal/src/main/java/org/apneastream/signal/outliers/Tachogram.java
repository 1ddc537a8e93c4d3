package org.apneastream.signal.outliers;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.apneastream.signal.rhythm.Intervals;
import org.apneastream.signal.rhythm.Rhythm;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.Quality;

/**
 * A minute's RR intervals and RS amplitudes, interpolated between its normal beats and sampled
 * twice a second. A series is empty if no beat gives it a value.
 */
public final class Tachogram implements Cleaner {
  public static final int HERTZ = 2;
  public static final int SAMPLES = 60 * HERTZ;

  private static final int STEP_MILLIS = 1000 / HERTZ;

  @Override
  public long reachMillis() {
    return Intervals.REACH_MILLIS;
  }

  @Override
  public CleanMinute clean(Beats beats, int minute) {
    Intervals intervals = new Intervals(beats, minute);
    Quality quality = Rhythm.of(intervals);
    return new CleanMinute(
        minute,
        quality,
        Rhythm.beatsPerMinute(intervals, quality),
        sample(intervals, intervals::normalMillis),
        sample(
            intervals,
            i ->
                intervals.rsMicrovolts(i) != 0 && intervals.normalMillis(i) != 0
                    ? intervals.rsMicrovolts(i)
                    : 0));
  }

  /** Passes over the intervals whose value is 0. */
  private static float[] sample(Intervals intervals, IntUnaryOperator valueOf) {
    int next = 0;
    while (next < intervals.count() && intervals.endMillis(next) <= 0) {
      next++;
    }
    int before = next - 1;
    while (before >= 0 && valueOf.applyAsInt(before) == 0) {
      before--;
    }
    float[] samples = new float[SAMPLES];
    int filled = 0;
    for (; next < intervals.count() && filled < SAMPLES; next++) {
      int value = valueOf.applyAsInt(next);
      if (value != 0) {
        int end = intervals.endMillis(next);
        float slope =
            before < 0
                ? 0
                : (value - valueOf.applyAsInt(before))
                    / (float) (end - intervals.endMillis(before));
        for (; filled < SAMPLES && filled * STEP_MILLIS <= end; filled++) {
          samples[filled] = value - slope * (end - filled * STEP_MILLIS);
        }
        before = next;
      }
    }
    if (before < 0) {
      return new float[0];
    }
    Arrays.fill(samples, filled, SAMPLES, valueOf.applyAsInt(before));
    return samples;
  }
}
