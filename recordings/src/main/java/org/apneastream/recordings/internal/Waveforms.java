package org.apneastream.recordings.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells an ECG and breathing from other signals by their shape. */
public final class Waveforms {
  public static final int ECG_SECONDS = 10;
  public static final int BREATHING_SECONDS = 60;

  /** Each holds a beat, down to a pulse of 30. */
  private static final int ECG_BLOCKS = 5;

  /** About half a QRS complex. */
  private static final double FLANK_SECONDS = 0.05;

  /** One cycle of the mains. */
  private static final double SMOOTHING_SECONDS = 0.02;

  private Waveforms() {}

  /**
   * Whether {@link #ECG_SECONDS} of samples have narrow spikes throughout, with quiet between them.
   * A pulse wave's peaks are broad, a counter's steps do not come back, and noise is never quiet.
   */
  public static boolean isEcg(double[] samples, double hertz) {
    double[] smooth = averaged(samples, (int) Math.round(SMOOTHING_SECONDS * hertz));
    int flank = (int) Math.max(1, Math.round(FLANK_SECONDS * hertz));
    int block = (smooth.length - 2 * flank) / ECG_BLOCKS;
    int spiked = 0;
    for (int from = flank; block > 0 && from + block + flank <= smooth.length; from += block) {
      double[] heights = new double[block];
      for (int i = 0; i < block; i++) {
        double rise = smooth[from + i] - smooth[from + i - flank];
        double fall = smooth[from + i] - smooth[from + i + flank];
        heights[i] = rise * fall > 0 ? Math.min(Math.abs(rise), Math.abs(fall)) : 0;
      }
      var range = Arrays.stream(smooth, from, from + block).summaryStatistics();
      double spike = Series.quantile(heights, 1);
      if (spike > 0.3 * (range.getMax() - range.getMin())
          && spike > 5.5 * Series.quantile(heights, 0.75)) {
        spiked++;
      }
    }
    return spiked >= ECG_BLOCKS - 1;
  }

  /** Whether {@link #BREATHING_SECONDS} of samples mostly swing evenly, 6 to 37 times a minute. */
  public static boolean isBreathing(double[] samples, double hertz) {
    int stride = (int) Math.max(1, Math.round(hertz / 5));
    double[] smooth = averaged(samples, stride);
    double[] level = averaged(samples, (int) Math.round(10 * hertz));
    double[] swing =
        IntStream.range(0, samples.length / stride)
            .mapToDouble(i -> smooth[i * stride] - level[i * stride])
            .toArray();
    double size = Series.deviation(swing);
    int[] onsets = new int[swing.length];
    int count = 0;
    boolean below = false;
    for (int i = 0; i < swing.length; i++) {
      if (below && swing[i] > 0.3 * size) {
        onsets[count++] = i;
      }
      below = swing[i] < -0.3 * size || (below && swing[i] <= 0.3 * size);
    }
    double[] cycles = Series.steps(Arrays.stream(onsets, 0, count).asDoubleStream().toArray());
    double usual = Series.quantile(cycles, 0.5);
    double seconds = usual * stride / hertz;
    return cycles.length >= 5
        && size > 0.5 * Series.deviation(samples)
        && seconds >= 1.6
        && seconds <= 10
        && Series.autocorrelation(swing, (int) usual) > 0.35;
  }

  /** A moving mean of so many samples. */
  private static double[] averaged(double[] samples, int width) {
    double[] sums = new double[samples.length + 1];
    for (int i = 0; i < samples.length; i++) {
      sums[i + 1] = sums[i] + samples[i] - samples[0];
    }
    double[] means = new double[samples.length];
    for (int i = 0; i < means.length; i++) {
      int from = Math.max(0, i - width / 2);
      int to = Math.min(means.length, from + Math.max(1, width));
      means[i] = (sums[to] - sums[from]) / (to - from);
    }
    return means;
  }
}
