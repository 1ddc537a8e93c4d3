package org.apneastream.signal.ecg;

import java.util.function.IntConsumer;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Samples;

/** Turns samples at any rate into samples at {@link #HERTZ}, without offset or mains hum. */
final class FrontEnd {
  static final int HERTZ = 250;
  static final int UNITS_PER_MICROVOLT = 2;

  /** About a quarter of a volt. Sums of the output then fit an int. */
  private static final int MOST_UNITS = 1 << 19;

  private static final double OFFSET_SECONDS = 3;
  private static final double PINNED_SECONDS = 0.03;

  private final double unitsPerStep;

  /** So many input samples are averaged into one. */
  private final int factor;

  private final int fewestPinned;
  private final double leak;
  private final double outputStep;
  private final Notch mains50;
  private final Notch mains60;

  private int previous = Samples.MISSING;
  private double level;

  /** The level's greatest magnitude of late. */
  private double peak;

  /**
   * How many samples have stood still far from the mean, as at the end of the converter's range.
   */
  private int pinned;

  private double sum;
  private int summed;

  /** The last four averages, oldest first, and where the next output lies after the second. */
  private double y0;

  private double y1;
  private double y2;
  private double y3;
  private double phase;

  FrontEnd(double hertz, float microvoltsPerUnit) {
    factor = (int) Math.max(1, Math.round(hertz / HERTZ));
    double averagedHertz = hertz / factor;
    unitsPerStep = UNITS_PER_MICROVOLT * (double) microvoltsPerUnit / factor;
    fewestPinned = (int) (PINNED_SECONDS * hertz);
    leak = 1 - 1 / (OFFSET_SECONDS * hertz);
    outputStep = averagedHertz / HERTZ;
    mains50 = new Notch(50, averagedHertz);
    mains60 = new Notch(60, averagedHertz);
    // An average stands for the middle of its samples, and the first output for the first sample.
    phase = 2 - (factor - 1) / (2.0 * factor);
  }

  /** An output's lowest bit is too fine to matter, and says this. */
  static boolean saturated(int output) {
    return (output & 1) != 0;
  }

  void add(short[] values, IntConsumer out) {
    for (short value : values) {
      // Only steps between samples count, so the signal takes up after a hole without a jump.
      int step = value == Samples.MISSING || previous == Samples.MISSING ? 0 : value - previous;
      previous = value;
      level = leak * level + (step + Notch.BIAS);
      peak = Math.max(leak * peak, Math.abs(level));
      pinned =
          step != 0
              ? 0
              : pinned > 0 || Math.abs(level) > 0.3 * peak ? Math.min(pinned + 1, fewestPinned) : 0;
      sum += level;
      if (++summed == factor) {
        interpolate(mains60.next(mains50.next(sum * unitsPerStep)), out);
        sum = 0;
        summed = 0;
      }
    }
  }

  /** A Catmull-Rom spline, which rounds off an R peak less than a straight line would. */
  private void interpolate(double newest, IntConsumer out) {
    y0 = y1;
    y1 = y2;
    y2 = y3;
    y3 = newest;
    for (; phase < 1; phase += outputStep) {
      double cubic = 3 * (y1 - y2) + y3 - y0;
      double square = 2 * y0 - 5 * y1 + 4 * y2 - y3;
      double value = y1 + 0.5 * phase * (y2 - y0 + phase * (square + phase * cubic));
      int units = Math.max(-MOST_UNITS, Math.min(MOST_UNITS, (int) value));
      out.accept(units / 2 * 2 + (pinned == fewestPinned ? Integer.signum(units) : 0));
    }
    phase--;
  }

  void save(Packer state) {
    state.number(previous).exact(level).exact(peak).number(pinned).exact(sum).number(summed);
    state.exact(y1).exact(y2).exact(y3).exact(phase);
    mains50.save(state);
    mains60.save(state);
  }

  void restore(Unpacker state) {
    previous = state.integer();
    level = state.exact();
    peak = state.exact();
    pinned = state.integer();
    sum = state.exact();
    summed = state.integer();
    y1 = state.exact();
    y2 = state.exact();
    y3 = state.exact();
    phase = state.exact();
    mains50.restore(state);
    mains60.restore(state);
  }
}
