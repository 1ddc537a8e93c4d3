package org.apneastream.signal.rhythm;

import java.util.Arrays;
import java.util.BitSet;
import org.apneastream.signal.stages.Minutes;

/** Recognises intervals that a machine has made, by coincidences that no heart brings about. */
final class MadeIntervals {
  /** Against a heart's intervals all being those of whole pulse rates. */
  private static final double LEAST_ODDS = 1000;

  /** The share of a loop's variance that a sine may leave unexplained. */
  private static final double SINE_RESIDUE = 0.03;

  /**
   * In ms², what rounding may leave of the intervals, of their bends, and of those bends' bends.
   */
  private static final double[] ROUNDING_RESIDUES = {2, 20, 200};

  private static final double SHORTEST_BREATH_BEATS = 2.7;

  private MadeIntervals() {}

  static boolean areIn(Intervals intervals) {
    return fromPulseRates(intervals) || (looped(intervals) && !breathes(intervals));
  }

  /** Whether each is a minute divided by a whole number, to within the rounding. */
  private static boolean fromPulseRates(Intervals intervals) {
    BitSet rates = new BitSet(0);
    double odds = 1;
    boolean coarse = true;
    for (int i = 0; i < intervals.count(); i++) {
      if (intervals.plausible(i)) {
        int millis = intervals.millis(i);
        int rate = Math.round((float) Minutes.MILLIS / millis);
        if (Math.abs((long) millis * rate - Minutes.MILLIS) > rate) {
          return false;
        }
        if (!rates.get(rate)) {
          rates.set(rate);
          // The room between this rate's interval and the next one's, over the 2 ms that match.
          odds *= Math.max(1, millis / (2.0 * rate));
        }
        coarse &= millis % 10 == 0;
      }
    }
    // Beats timed to 10 ms can fall on a few such intervals again and again.
    return odds > LEAST_ODDS && !coarse;
  }

  /** Whether a block comes again to the millisecond, for a third of the window or more. */
  private static boolean looped(Intervals intervals) {
    int count = intervals.count();
    for (int period = 2; 3 * period <= 2 * count; period++) {
      int i = period;
      while (i < count && Math.abs(intervals.millis(i) - intervals.millis(i - period)) <= 1) {
        i++;
      }
      if (i == count) {
        return true;
      }
    }
    return false;
  }

  /**
   * Breathing that keeps step with the beats repeats too, but is one sine. Each taking of bends
   * leaves less of a slower swing beneath it.
   */
  private static boolean breathes(Intervals intervals) {
    double[] series = new double[intervals.count()];
    Arrays.setAll(series, intervals::millis);
    for (double rounding : ROUNDING_RESIDUES) {
      Sine sine = Sine.fit(series, 1);
      if (sine.period() > SHORTEST_BREATH_BEATS
          && sine.residue() < SINE_RESIDUE * sine.variance() + rounding) {
        return true;
      }
      series = bends(series);
    }
    return false;
  }

  private static double[] bends(double[] series) {
    double[] bends = new double[series.length - 2];
    Arrays.setAll(bends, i -> series[i] - 2 * series[i + 1] + series[i + 2]);
    return bends;
  }
}
