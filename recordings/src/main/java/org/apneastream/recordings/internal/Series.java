package org.apneastream.recordings.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Figures of a row of values. Each is NaN where there are too few. */
public final class Series {
  private Series() {}

  /** The value that this share stays under. */
  public static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0
        ? Double.NaN
        : sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))];
  }

  /** From each value to the next. */
  public static double[] steps(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]).toArray();
  }

  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  public static double deviation(double[] values) {
    return Math.sqrt(covariance(values, values));
  }

  /** Pearson's, of rows of one length. */
  public static double correlation(double[] one, double[] other) {
    return covariance(one, other) / (deviation(one) * deviation(other));
  }

  public static double autocorrelation(double[] values, int lag) {
    return lag >= values.length
        ? Double.NaN
        : correlation(
            Arrays.copyOf(values, values.length - lag),
            Arrays.copyOfRange(values, lag, values.length));
  }

  private static double covariance(double[] one, double[] other) {
    double oneMean = mean(one);
    double otherMean = mean(other);
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += (one[i] - oneMean) * (other[i] - otherMean);
    }
    return sum / one.length;
  }
}
