package org.apneastream.signal.outliers;

import java.util.Arrays;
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
        sample(intervals, false),
        sample(intervals, true),
        new float[0],
        Rhythm.doubtful(intervals, quality));
  }

  /** 0 unless the interval is normal. */
  private static int value(Intervals intervals, int index, boolean rs) {
    if (!rs) {
      return intervals.normalMillis(index);
    }
    int amplitude = intervals.rsMicrovolts(index);
    return amplitude != 0 && intervals.normalMillis(index) != 0 ? amplitude : 0;
  }

  /** Samples the RS amplitudes or the intervals. Passes over those whose value is 0. */
  private static float[] sample(Intervals intervals, boolean rs) {
    int next = 0;
    while (next < intervals.count() && intervals.endMillis(next) <= 0) {
      next++;
    }
    int before = next - 1;
    while (before >= 0 && value(intervals, before, rs) == 0) {
      before--;
    }
    int lastValue = before < 0 ? 0 : value(intervals, before, rs);
    int lastEnd = before < 0 ? 0 : intervals.endMillis(before);
    float[] samples = new float[SAMPLES];
    int filled = 0;
    for (; next < intervals.count() && filled < SAMPLES; next++) {
      int value = value(intervals, next, rs);
      if (value != 0) {
        int end = intervals.endMillis(next);
        float slope = lastValue == 0 ? 0 : (value - lastValue) / (float) (end - lastEnd);
        int until = Math.min(SAMPLES, end / STEP_MILLIS + 1);
        // A beat seldom has over three samples, and their number is hard for the CPU to predict.
        // What is written too far, the next beat writes again.
        if (filled + 3 <= SAMPLES) {
          samples[filled] = value - slope * (end - filled * STEP_MILLIS);
          samples[filled + 1] = value - slope * (end - (filled + 1) * STEP_MILLIS);
          samples[filled + 2] = value - slope * (end - (filled + 2) * STEP_MILLIS);
          filled = Math.min(until, filled + 3);
        }
        for (; filled < until; filled++) {
          samples[filled] = value - slope * (end - filled * STEP_MILLIS);
        }
        lastValue = value;
        lastEnd = end;
      }
    }
    if (lastValue == 0) {
      return new float[0];
    }
    Arrays.fill(samples, filled, SAMPLES, lastValue);
    return samples;
  }
}
