package org.apneastream.replayer.patients;

import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Samples;

/** Draws a P wave, a QRS complex and a T wave at each beat, on a wandering, slightly noisy line. */
final class SyntheticEcg {
  /** The INYU's lowest rate. */
  static final int HERTZ = 250;

  private static final int STEP_MILLIS = 1000 / HERTZ;
  private static final int BEFORE_MILLIS = 260;
  private static final int AFTER_MILLIS = 440;
  private static final int USUAL_MICROVOLTS = 1200;
  private static final double WANDER_MILLIS = 7300;

  /** A beat, by the millisecond. From R to S is 1. */
  private static final float[] BEAT = new float[BEFORE_MILLIS + AFTER_MILLIS];

  static {
    for (int i = 0; i < BEAT.length; i++) {
      int millis = i - BEFORE_MILLIS;
      BEAT[i] =
          (float)
              (0.09 * bump(millis + 170, 25)
                  - 0.07 * bump(millis + 32, 8)
                  + 0.78 * bump(millis, 11)
                  - 0.22 * bump(millis - 38, 10)
                  + 0.2 * bump(millis - 260, 48));
    }
  }

  private SyntheticEcg() {}

  private static double bump(double millis, double widthMillis) {
    return StrictMath.exp(-0.5 * millis * millis / (widthMillis * widthMillis));
  }

  static Samples of(Heart heart, long fromMillis, long toMillis) {
    long first = Samples.indexAt(fromMillis, HERTZ);
    short[] values = new short[(int) (Samples.indexAt(toMillis, HERTZ) - first)];
    for (int i = 0; i < values.length; i++) {
      double turns = (double) (first + i) * STEP_MILLIS / WANDER_MILLIS;
      values[i] = (short) (120 * Sine.ofTurns(turns) + 30 * Seeds.uniform(0, first + i));
    }
    Beats beats = heart.beats(Math.max(0, fromMillis - AFTER_MILLIS), toMillis + BEFORE_MILLIS);
    for (int beat = 0; beat < beats.count(); beat++) {
      long onset = beats.timesMillis()[beat] - BEFORE_MILLIS;
      int microvolts =
          beats.rsMicrovolts()[beat] == 0 ? USUAL_MICROVOLTS : beats.rsMicrovolts()[beat];
      long end = Math.min(first + values.length, Samples.indexAt(onset + BEAT.length, HERTZ));
      for (long sample = Math.max(first, Samples.indexAt(onset, HERTZ)); sample < end; sample++) {
        values[(int) (sample - first)] +=
            (short) (microvolts * BEAT[(int) (sample * STEP_MILLIS - onset)]);
      }
    }
    return new Samples(fromMillis, toMillis, HERTZ, 1, values);
  }
}
