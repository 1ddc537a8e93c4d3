package org.apneastream.signal.rhythm;

import java.util.Arrays;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Quality;

/** Decides whether a minute's heartbeats can show apnea at all. */
public final class Rhythm {
  private static final int FEWEST_INTERVALS = 20;

  /** Breathing brings the interval back to where it was within so many beats. */
  static final int BREATH_BEATS = 8;

  // The longest over the shortest. Under one in a thousand learning minutes varies so little.
  private static final double FIXED_BEATS = 1.06;
  private static final double FIXED_RUNS = 1.025;

  private Rhythm() {}

  public static Quality of(Intervals intervals) {
    int plausibleMillis = 0;
    int normalMillis = 0;
    for (int i = 0; i < intervals.count(); i++) {
      int overlap = intervals.overlapMillis(i);
      if (overlap > 0) {
        boolean normal = intervals.normalMillis(i) > 0;
        plausibleMillis += normal || intervals.plausible(i) ? overlap : 0;
        normalMillis += normal ? overlap : 0;
      }
    }
    if (2L * plausibleMillis < Minutes.MILLIS || intervals.count() < FEWEST_INTERVALS) {
      return Quality.GAP;
    }
    if (irregular(intervals)) {
      return Quality.IRREGULAR;
    }
    if (2L * normalMillis < Minutes.MILLIS) {
      return Quality.NOISE;
    }
    if (fixedRate(intervals)) {
      return Quality.PACED;
    }
    return MadeIntervals.areIn(intervals) ? Quality.NOISE : Quality.OK;
  }

  /**
   * Whether a minute that is otherwise scorable varies as a heart seldom does. The smoothing stage
   * settles that by the minutes around it.
   */
  public static boolean doubtful(Intervals intervals, Quality quality) {
    return quality == Quality.OK && !new Variability(intervals).isAHearts();
  }

  /** The minute's mean rate, with a missed beat put back; 0 if its beats are not a heart's. */
  public static int beatsPerMinute(Intervals intervals, Quality quality) {
    int beats = 0;
    int millis = 0;
    for (int i = 0; quality.hasHeartbeat() && i < intervals.count(); i++) {
      if (intervals.overlapMillis(i) == 0) {
        continue;
      }
      boolean spansMissedBeat =
          quality != Quality.IRREGULAR
              && intervals.normalMillis(i) > 0
              && intervals.normalMillis(i) < intervals.millis(i);
      if (spansMissedBeat || intervals.plausible(i)) {
        beats += spansMissedBeat ? 2 : 1;
        millis += intervals.millis(i);
      }
    }
    return beats == 0 ? 0 : Math.round((float) Minutes.MILLIS * beats / millis);
  }

  /**
   * In atrial fibrillation an interval differs widely from each of the next few, and no less from
   * the next than from the others. In sinus arrhythmia it is close to the one a breath later.
   * Frequent ectopic beats make most neighbours differ by a quarter.
   */
  private static boolean irregular(Intervals intervals) {
    int large = 0;
    for (int i = 1; i < intervals.count(); i++) {
      large +=
          16 * Math.abs(intervals.millis(i) - intervals.millis(i - 1)) > intervals.millis(i)
              ? 1
              : 0;
    }
    // Most minutes end here, before the medians.
    if (3 * large < intervals.count()) {
      return false;
    }
    int[] scratch = new int[intervals.count()];
    Arrays.setAll(scratch, intervals::millis);
    int usual = median(scratch, scratch.length);
    int next = typicalDifference(intervals, 1, scratch);
    if (next > 0.25 * usual) {
      return true;
    }
    boolean irregular = next > 0.08 * usual;
    for (int lag = 2; irregular && lag <= BREATH_BEATS; lag++) {
      int later = typicalDifference(intervals, lag, scratch);
      irregular = later > 0.08 * usual && next > 0.6 * later;
    }
    return irregular;
  }

  private static int typicalDifference(Intervals intervals, int lag, int[] scratch) {
    for (int i = lag; i < intervals.count(); i++) {
      scratch[i - lag] = Math.abs(intervals.millis(i) - intervals.millis(i - lag));
    }
    return median(scratch, intervals.count() - lag);
  }

  /**
   * Of the first so many values. Finding it bit by bit has no branch to mispredict, as a sort has.
   */
  private static int median(int[] values, int count) {
    int any = 0;
    for (int i = 0; i < count; i++) {
      any |= values[i];
    }
    int median = 0;
    for (int bit = Integer.highestOneBit(any); bit > 0; bit >>= 1) {
      int trial = median | bit;
      int below = 0;
      for (int i = 0; i < count; i++) {
        below += (values[i] - trial) >>> 31;
      }
      median = below <= count / 2 ? trial : median;
    }
    return median;
  }

  /** Whether the rate follows neither breathing, from beat to beat, nor anything slower. */
  private static boolean fixedRate(Intervals intervals) {
    return steady(intervals, 1, FIXED_BEATS) && steady(intervals, BREATH_BEATS, FIXED_RUNS);
  }

  /** Whether all runs of so many normal beats last the same, to within the ratio. */
  private static boolean steady(Intervals intervals, int beats, double ratio) {
    int shortest = Integer.MAX_VALUE;
    int longest = 0;
    int run = 0;
    int sum = 0;
    for (int i = 0; i < intervals.count() && longest <= ratio * shortest; i++) {
      boolean normal = intervals.normalMillis(i) == intervals.millis(i);
      run = normal ? run + 1 : 0;
      sum =
          normal ? sum + intervals.millis(i) - (run > beats ? intervals.millis(i - beats) : 0) : 0;
      if (run >= beats) {
        shortest = Math.min(shortest, sum);
        longest = Math.max(longest, sum);
      }
    }
    return longest > 0 && longest <= ratio * shortest;
  }
}
