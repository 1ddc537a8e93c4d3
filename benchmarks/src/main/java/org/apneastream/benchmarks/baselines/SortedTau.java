package org.apneastream.benchmarks.baselines;

import java.util.Arrays;

/** The Thompson tau test as it is usually written: sort, and then drop from the ends. */
public final class SortedTau {
  private SortedTau() {}

  /** Returns the values that pass, in their original order. */
  public static float[] survivors(float[] series, double tau) {
    if (series.length < 3) {
      return series;
    }
    float[] sorted = series.clone();
    Arrays.sort(sorted);
    double sum = 0;
    double squares = 0;
    for (double value : sorted) {
      sum += value;
      squares += value * value;
    }
    int low = 0;
    int high = sorted.length - 1;
    for (int count = sorted.length; count >= 3; count--) {
      double mean = sum / count;
      boolean top = sorted[high] - mean >= mean - sorted[low];
      double value = top ? sorted[high] : sorted[low];
      if (Math.abs(value - mean)
          <= tau * Math.sqrt(Math.max(0, squares - sum * mean) / (count - 1))) {
        break;
      }
      sum -= value;
      squares -= value * value;
      high -= top ? 1 : 0;
      low += top ? 0 : 1;
    }
    float[] kept = new float[series.length];
    int count = 0;
    for (float value : series) {
      if (value >= sorted[low] && value <= sorted[high]) {
        kept[count++] = value;
      }
    }
    return Arrays.copyOf(kept, count);
  }
}
