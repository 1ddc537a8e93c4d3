package org.apneastream.signal.outliers;

import java.util.Arrays;
import org.apneastream.signal.basics.Bounds;
import org.apneastream.signal.rhythm.Intervals;
import org.apneastream.signal.rhythm.Rhythm;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Quality;

/**
 * The RR intervals and RS amplitudes of the five minutes centred on a minute, beat by beat, less
 * the outliers of each.
 */
public record TauWindow(double tau) implements Cleaner {
  /** Refuses a model file's value if it is out of range. */
  public static void check(double tau) {
    Bounds.check("tau", tau, 1.8, 100);
  }

  @Override
  public long reachMillis() {
    return 2 * Minutes.MILLIS;
  }

  @Override
  public CleanMinute clean(Beats beats, int minute) {
    int from = beats.indexFrom(minute * Minutes.MILLIS - reachMillis());
    int to = beats.indexFrom((minute + 1) * Minutes.MILLIS + reachMillis());
    long[] times = beats.timesMillis();
    float[] rr = new float[Math.max(0, to - Math.max(from, 1))];
    for (int i = to - rr.length, k = 0; i < to; i++, k++) {
      rr[k] = (float) (times[i] - times[i - 1]);
    }
    Intervals intervals = new Intervals(beats, minute);
    Quality quality = Rhythm.of(intervals);
    return new CleanMinute(
        minute,
        quality,
        Rhythm.beatsPerMinute(intervals, quality),
        ThompsonTau.survivors(rr, tau),
        ThompsonTau.survivors(knownAmplitudes(beats, from, to), tau),
        new float[0],
        Rhythm.doubtful(intervals, quality));
  }

  private static float[] knownAmplitudes(Beats beats, int from, int to) {
    float[] known = new float[to - from];
    int count = 0;
    for (int i = from; i < to; i++) {
      if (beats.rsMicrovolts()[i] != 0) {
        known[count++] = beats.rsMicrovolts()[i];
      }
    }
    return Arrays.copyOf(known, count);
  }
}
