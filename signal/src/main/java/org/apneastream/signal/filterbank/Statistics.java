package org.apneastream.signal.filterbank;

import java.util.Arrays;

/** Statistics of a short series. */
final class Statistics {
  private static final int LAGS_AT_ONCE = 8;

  private Statistics() {}

  static float mean(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  static float[] centred(float[] values) {
    float mean = mean(values);
    float[] result = new float[values.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = values[i] - mean;
    }
    return result;
  }

  /** The sum of squares. */
  static float energy(float[] values, int from, int to) {
    float sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i] * values[i];
    }
    return sum;
  }

  static float deviation(float[] values) {
    return (float) Math.sqrt(energy(centred(values), 0, values.length) / values.length);
  }

  static float least(float[] values, int from, int to) {
    float least = values[from];
    for (int i = from + 1; i < to; i++) {
      least = values[i] < least ? values[i] : least;
    }
    return least;
  }

  static float greatest(float[] values, int from, int to) {
    float greatest = values[from];
    for (int i = from + 1; i < to; i++) {
      greatest = values[i] > greatest ? values[i] : greatest;
    }
    return greatest;
  }

  /**
   * Subtracts from each of two equally long series, in place, an exponential mean over about so
   * many values. Each step waits for a division, so two series take no longer than one.
   */
  static void detrend(float[] one, int span, float[] other, int otherSpan) {
    float trend = mean(Arrays.copyOf(one, span));
    float otherTrend = mean(Arrays.copyOf(other, otherSpan));
    for (int i = 0; i < one.length; i++) {
      trend += (one[i] - trend) / span;
      one[i] -= trend;
      otherTrend += (other[i] - otherTrend) / otherSpan;
      other[i] -= otherTrend;
    }
  }

  /** How {@code leading} goes with {@code following} 0, 1, 2 and so on values later; -1 to 1. */
  static float[] correlation(float[] leading, float[] following, int longestLag) {
    float[] padded = Arrays.copyOf(following, following.length + LAGS_AT_ONCE);
    float[] sums = new float[longestLag + LAGS_AT_ONCE];
    for (int lag = 0; lag <= longestLag; lag += LAGS_AT_ONCE) {
      addLags(leading, padded, lag, sums);
    }
    sums = Arrays.copyOf(sums, longestLag + 1);
    double energies =
        leading == following
            ? (double) sums[0] * sums[0]
            : (double) energy(leading, 0, leading.length) * energy(following, 0, following.length);
    float scale = (float) (1 / (Math.sqrt(energies) + 1e-9));
    for (int lag = 0; lag < sums.length; lag++) {
      sums[lag] *= scale;
    }
    return sums;
  }

  /** The sums stay in registers, and do not wait for each other. */
  private static void addLags(float[] leading, float[] padded, int lag, float[] sums) {
    float sum0 = 0;
    float sum1 = 0;
    float sum2 = 0;
    float sum3 = 0;
    float sum4 = 0;
    float sum5 = 0;
    float sum6 = 0;
    float sum7 = 0;
    for (int i = 0; i < leading.length - lag; i++) {
      float value = leading[i];
      sum0 += value * padded[i + lag];
      sum1 += value * padded[i + lag + 1];
      sum2 += value * padded[i + lag + 2];
      sum3 += value * padded[i + lag + 3];
      sum4 += value * padded[i + lag + 4];
      sum5 += value * padded[i + lag + 5];
      sum6 += value * padded[i + lag + 6];
      sum7 += value * padded[i + lag + 7];
    }
    sums[lag] = sum0;
    sums[lag + 1] = sum1;
    sums[lag + 2] = sum2;
    sums[lag + 3] = sum3;
    sums[lag + 4] = sum4;
    sums[lag + 5] = sum5;
    sums[lag + 6] = sum6;
    sums[lag + 7] = sum7;
  }

  static float[] autocorrelation(float[] values, int longestLag) {
    return correlation(values, values, longestLag);
  }

  /**
   * The same on every platform: the slow, exact form decides wherever the last bits could matter.
   */
  static float log(double value) {
    double quick = Math.log(value);
    float rounded = (float) (quick * (1 - 1e-14));
    return rounded == (float) (quick * (1 + 1e-14)) ? rounded : (float) StrictMath.log(value);
  }
}
