package org.apneastream.signal.airflow;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * The robust envelope of an unbroken run of flow at 20 Hz (Ciołek et al. 2015, section III-C). Its
 * FIR filters are windowed, where the paper's Hilbert filter is a Parks-McClellan design.
 */
final class Envelope {
  static final int HERTZ = 20;
  static final int SAMPLE_MILLIS = 1000 / HERTZ;
  private static final int DECIMATION = 6;
  static final int STEP_MILLIS = DECIMATION * SAMPLE_MILLIS;

  private static final int MEDIAN = 51;
  private static final int RECURSIVE_MEDIAN = 21;

  /** 9 s: a scorer's 10 s run from the trough of the last breath. */
  private static final int STILL_STEPS = 30;

  private static final float[] HILBERT = taps(127, n -> n % 2 == 0 ? 0 : 2 / (Math.PI * n));

  /** At 1 Hz. */
  private static final float[] LOW_PASS =
      taps(41, n -> n == 0 ? 0.1 : StrictMath.sin(0.1 * Math.PI * n) / (Math.PI * n));

  /**
   * The envelope at one time.
   *
   * @param swing from trough to peak, in the stillest 9 s that hold this time
   * @param breathSwing that, or less where the signal only creeps
   */
  record Point(
      long millis,
      float amplitude,
      float swing,
      float breathSwing,
      boolean breathes,
      boolean regular) {
    /**
     * That of the flow, if this is of its square. The root of each sample would need the signal's
     * zero, which drifts, and would magnify the noise about it. Swings have no zero.
     */
    Point rooted() {
      return new Point(
          millis,
          root(amplitude),
          2 * root(swing / 2),
          2 * root(breathSwing / 2),
          breathes,
          regular);
    }

    private static float root(float value) {
      return (float) Math.sqrt(value);
    }
  }

  private final boolean hilbert;
  private final boolean withRipple;
  final BreathingBand filter = new BreathingBand();
  private final RecentValues flow;
  private final RecentValues rectified = new RecentValues(LOW_PASS.length);
  private final SlidingMedian median = new SlidingMedian(MEDIAN);
  private final SlidingMedian recursiveMedian = new SlidingMedian(RECURSIVE_MEDIAN);
  private final RecentValues levels = new RecentValues(STILL_STEPS);
  private final RecentValues swings;
  private final int delaySteps;
  private final @Nullable BreathSwing breathSwing;

  Envelope(Scoring scoring) {
    AirflowMethod method = scoring.method();
    hilbert = method.demodulator() == AirflowMethod.Demodulator.HILBERT;
    withRipple = method.rule() == AirflowMethod.Rule.CIOLEK2015;
    flow = new RecentValues(hilbert ? HILBERT.length : 1);
    delaySteps =
        (LOW_PASS.length / 2 + (hilbert ? HILBERT.length / 2 : 0)) / DECIMATION
            + MEDIAN / 2
            + RECURSIVE_MEDIAN / 2;
    swings = new RecentValues(delaySteps + 1);
    breathSwing = scoring.sensorAware() ? new BreathSwing(delaySteps) : null;
  }

  /** An ideal response about its centre, under a Hamming window. */
  private static float[] taps(int count, IntToDoubleFunction ideal) {
    float[] taps = new float[count];
    for (int i = 0; i < count; i++) {
      taps[i] =
          (float)
              (ideal.applyAsDouble(i - count / 2)
                  * (0.54 - 0.46 * StrictMath.cos(2 * Math.PI * i / (count - 1))));
    }
    return taps;
  }

  int delaySamples() {
    return delaySteps * DECIMATION + (withRipple ? 0 : BreathingBand.DELAY_SAMPLES);
  }

  /** Takes each sample in turn, by its number in the recording. Every sixth gives a point. */
  @Nullable Point add(long sample, float value) {
    filter.add(value);
    flow.add(withRipple ? filter.centred : filter.band);
    if (hilbert) {
      float real = flow.ago(HILBERT.length / 2);
      float imaginary = flow.filtered(HILBERT);
      rectified.add((float) Math.sqrt(real * real + imaginary * imaginary));
    } else {
      rectified.add(2 * flow.ago(0) * flow.ago(0));
    }
    if (sample % DECIMATION != 0) {
      return null;
    }
    float robust =
        recursiveMedian.nextRecursive(median.next(Math.max(0, rectified.filtered(LOW_PASS))));
    levels.add(filter.smooth);
    swings.add(levels.range(STILL_STEPS));
    float swing = swings.least(delaySteps + 1 - STILL_STEPS, STILL_STEPS);
    return new Point(
        (sample - delaySamples()) * SAMPLE_MILLIS,
        hilbert ? robust : (float) Math.sqrt(robust),
        swing,
        breathSwing == null ? swing : Math.min(swing, breathSwing.next(filter.smooth)),
        filter.breathes(),
        filter.regular());
  }

  void save(Packer state) {
    filter.save(state);
    median.save(state);
    recursiveMedian.save(state);
    List.of(flow, rectified, levels, swings).forEach(series -> series.save(state));
    if (breathSwing != null) {
      breathSwing.save(state);
    }
  }

  void restore(Unpacker state) {
    filter.restore(state);
    median.restore(state);
    recursiveMedian.restore(state);
    List.of(flow, rectified, levels, swings).forEach(series -> series.restore(state));
    if (breathSwing != null) {
      breathSwing.restore(state);
    }
  }
}
