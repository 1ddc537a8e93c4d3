package org.apneastream.signal.correction;

import org.apneastream.signal.outliers.Cleaner;
import org.apneastream.signal.rhythm.Intervals;
import org.apneastream.signal.rhythm.Rhythm;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Quality;

/** Corrects the beats around a minute, and hands them to another cleaner. It needs no state. */
public record CorrectingCleaner(BeatCorrection correction, Cleaner cleaner) implements Cleaner {
  /** The beats that the correction learns the rhythm from, or looks ahead to. */
  private static final long RUN_UP_MILLIS = 15_000;

  @Override
  public long reachMillis() {
    return cleaner.reachMillis() + RUN_UP_MILLIS;
  }

  @Override
  public CleanMinute clean(Beats beats, int minute) {
    long start = minute * Minutes.MILLIS;
    Beats around = beats.slice(start - reachMillis(), start + Minutes.MILLIS + reachMillis());
    CleanMinute clean = cleaner.clean(correction.apply(around), minute);
    // Correction can make ectopic beats look regular, so the rhythm is judged as it was recorded.
    Intervals recorded = new Intervals(beats, minute);
    Quality quality = Rhythm.of(recorded);
    return new CleanMinute(
        minute,
        quality,
        Rhythm.beatsPerMinute(recorded, quality),
        clean.rrMillis(),
        clean.rsMicrovolts(),
        clean.rrEndsSeconds(),
        Rhythm.doubtful(recorded, quality));
  }
}
