package org.apneastream.signal.filterbank;

import java.util.Arrays;

/** Statistics of a short series. */
final class Series {
  private Series() {}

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

  /** Subtracts an exponential mean over about so many values. */
  static float[] detrended(float[] values, int span) {
    float[] result = new float[values.length];
    float trend = mean(Arrays.copyOf(values, span));
    for (int i = 0; i < result.length; i++) {
      trend += (values[i] - trend) / span;
      result[i] = values[i] - trend;
    }
    return result;
  }

  /** How {@code leading} goes with {@code following} 0, 1, 2 and so on values later; -1 to 1. */
  static float[] correlation(float[] leading, float[] following, int longestLag) {
    float[] padded = Arrays.copyOf(following, following.length + 3);
    float[] sums = new float[longestLag + 4];
    for (int lag = 0; lag <= longestLag; lag += 4) {
      addFourLags(leading, padded, lag, sums);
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

  /** Four sums at once stay in registers, and do not wait for each other. */
  private static void addFourLags(float[] leading, float[] padded, int lag, float[] sums) {
    float first = 0;
    float second = 0;
    float third = 0;
    float fourth = 0;
    for (int i = 0; i < leading.length - lag; i++) {
      first += leading[i] * padded[i + lag];
      second += leading[i] * padded[i + lag + 1];
      third += leading[i] * padded[i + lag + 2];
      fourth += leading[i] * padded[i + lag + 3];
    }
    sums[lag] = first;
    sums[lag + 1] = second;
    sums[lag + 2] = third;
    sums[lag + 3] = fourth;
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
