package org.apneastream.signal.ecg;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Samples;

/**
 * Detection over unbroken samples of one rate and gain. It works in overlapping windows that are
 * counted from the first sample, so it does not matter how the samples are cut.
 */
final class WindowedDetection {
  private static final int BLOCK = 4 * FrontEnd.HERTZ;
  private static final int MARGIN = 150;

  /** An R peak lies within this of its wave's centre. */
  private static final long PEAK_MILLIS = 100;

  /**
   * How far the count of samples may stray from the uploads' times before detection starts afresh.
   */
  private static final int SLACK_MILLIS = 250;

  /** Beyond this, beat times are eased toward the uploads', by up to a thousandth. */
  private static final int TOLERATED_MILLIS = 20;

  private final double hertz;
  private final float microvoltsPerUnit;
  private final FrontEnd frontEnd;
  private final Delineator delineator = new Delineator(BLOCK + 2 * MARGIN);
  private final BeatChooser chooser = new BeatChooser();
  private final BeatList found;
  private final int[] window = new int[BLOCK + 2 * MARGIN];
  private int filled;

  /** Index of the window's first sample that has not been searched. */
  private int fresh;

  private long windowMillis;
  private long judgedMillis;
  private long nextSample;
  private long endMillis;

  /** How far a sampling clock that runs fast or slow has been corrected for, and has yet to be. */
  private long easedMillis;

  private long owedMillis;

  WindowedDetection(double hertz, float microvoltsPerUnit, long startMillis) {
    this.hertz = hertz;
    this.microvoltsPerUnit = microvoltsPerUnit;
    frontEnd = new FrontEnd(hertz, microvoltsPerUnit);
    found = new BeatList(startMillis);
    nextSample = Samples.indexAt(startMillis, hertz);
    windowMillis = Math.round(nextSample * 1000 / hertz);
  }

  boolean goesOnWith(Samples samples) {
    return samples.hertz() == hertz
        && samples.microvoltsPerUnit() == microvoltsPerUnit
        && Math.abs(strayMillis(samples)) <= SLACK_MILLIS;
  }

  private long strayMillis(Samples samples) {
    return (long) ((Samples.indexAt(samples.startMillis(), hertz) - nextSample) * 1000 / hertz)
        - easedMillis;
  }

  /** Returns the span that is now settled, which ends some ten seconds before the samples do. */
  Beats add(Samples samples) {
    owedMillis = strayMillis(samples);
    frontEnd.add(samples.values(), this::append);
    nextSample += samples.values().length;
    endMillis = samples.endMillis();
    return found.takeUntil(Math.min(endMillis, judgedMillis - PEAK_MILLIS));
  }

  private void append(int value) {
    window[filled++] = value;
    if (filled == window.length) {
      int searched = filled - MARGIN;
      delineator.find(window, filled, fresh, searched, windowMillis, chooser::add);
      judgedMillis =
          windowMillis + (long) searched * Delineator.STEP_MILLIS - Neighbours.REACH_MILLIS;
      chooser.judgeUntil(judgedMillis, found);
      System.arraycopy(window, BLOCK, window, 0, 2 * MARGIN);
      filled -= BLOCK;
      fresh = MARGIN;
      long step =
          Math.abs(owedMillis) > TOLERATED_MILLIS
              ? Long.signum(owedMillis) * (long) Delineator.STEP_MILLIS
              : 0;
      windowMillis += (long) BLOCK * Delineator.STEP_MILLIS + step;
      easedMillis += step;
      owedMillis -= step;
    }
  }

  Beats finish() {
    delineator.find(window, filled, fresh, filled, windowMillis, chooser::add);
    chooser.judgeUntil(Long.MAX_VALUE, found);
    return found.takeUntil(endMillis);
  }

  void pack(Packer out) {
    out.exact(hertz).real(microvoltsPerUnit);
    out.number(windowMillis).number(judgedMillis).number(nextSample).number(endMillis);
    out.number(easedMillis).number(fresh).number(filled);
    for (int i = 0; i < filled; i++) {
      out.number(window[i] - (i == 0 ? 0L : window[i - 1]));
    }
    frontEnd.save(out);
    chooser.save(out);
    found.save(out);
  }

  static WindowedDetection unpack(Unpacker in) {
    WindowedDetection detection = new WindowedDetection(in.exact(), in.real(), 0);
    detection.windowMillis = in.number();
    detection.judgedMillis = in.number();
    detection.nextSample = in.number();
    detection.endMillis = in.number();
    detection.easedMillis = in.number();
    detection.fresh = in.integer();
    detection.filled = in.integer();
    for (int i = 0; i < detection.filled; i++) {
      detection.window[i] = in.integer() + (i == 0 ? 0 : detection.window[i - 1]);
    }
    detection.frontEnd.restore(in);
    detection.chooser.restore(in);
    detection.found.restore(in);
    return detection;
  }
}
