package org.apneastream.signal.outliers;

import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.Minutes;

/** A {@link TauWindow} that also tells when each of its intervals ends. */
public record TimedTauWindow(TauWindow window) implements Cleaner {
  @Override
  public long reachMillis() {
    return window.reachMillis();
  }

  @Override
  public CleanMinute clean(Beats beats, int minute) {
    CleanMinute clean = window.clean(beats, minute);
    long start = minute * Minutes.MILLIS;
    long[] times = beats.timesMillis();
    float[] seconds = new float[clean.rrMillis().length];
    // Equal intervals share one fate, so the next that equals a survivor is that survivor.
    for (int i = Math.max(1, beats.indexFrom(start - reachMillis())), kept = 0;
        kept < seconds.length;
        i++) {
      if ((float) (times[i] - times[i - 1]) == clean.rrMillis()[kept]) {
        seconds[kept++] = (times[i] - start) / 1000f;
      }
    }
    return new CleanMinute(
        minute,
        clean.quality(),
        clean.heartRateBpm(),
        clean.rrMillis(),
        clean.rsMicrovolts(),
        seconds,
        clean.doubtful());
  }
}
