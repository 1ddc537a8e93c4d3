package org.apneastream.signal.outliers;

import java.util.Arrays;

/**
 * The Thompson tau test in expected linear time (Surrel et al. 2018, section IV-A): while the value
 * farthest from the mean is more than tau standard deviations away, drop it.
 *
 * <p>The paper's printed Algorithm 1 compares the extremes themselves with the threshold; this
 * compares their distances from the mean. It also orders further extremes when the first few prove
 * too few, so the result is always that of sorting everything.
 */
public final class ThompsonTau {
  private static final int FIRST_EXTREMES = 12;

  /** Welford's update in reverse loses the digits by which the sum of squares has shrunk. */
  private static final double RECOMPUTE_BELOW = 1e-6;

  /** The survivors are those from {@link #low} to {@link #high}, both included. */
  private final double[] values;

  private int low;
  private int high;
  private double mean;
  private double squares;
  private double recomputedSquares;

  /** So many values at each end are in their sorted places. */
  private int ordered;

  private ThompsonTau(float[] series) {
    values = new double[series.length];
    Arrays.setAll(values, i -> series[i]);
    high = series.length - 1;
    recompute();
  }

  /** Returns the values that pass, in their original order. */
  public static float[] survivors(float[] series, double tau) {
    if (series.length < 3) {
      return series;
    }
    ThompsonTau test = new ThompsonTau(series);
    test.dropOutliers(tau);
    // Equal values share one fate: dropping one of them only moves the mean away from the rest.
    double least = test.values[test.low];
    double greatest = test.values[test.high];
    float[] kept = new float[series.length];
    int count = 0;
    for (float value : series) {
      if (value >= least && value <= greatest) {
        kept[count++] = value;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  private void dropOutliers(double tau) {
    while (true) {
      if (Math.max(low, values.length - 1 - high) >= ordered) {
        orderMoreExtremes();
      }
      int count = high - low + 1;
      boolean top = values[high] - mean >= mean - values[low];
      double value = top ? values[high] : values[low];
      double deviation = value - mean;
      if (count < 3 || deviation * deviation * (count - 1) <= tau * tau * squares) {
        return;
      }
      if (top) {
        high--;
      } else {
        low++;
      }
      mean -= deviation / (count - 1);
      squares -= deviation * (value - mean);
      if (squares < RECOMPUTE_BELOW * recomputedSquares) {
        recompute();
      }
    }
  }

  private void recompute() {
    double sum = 0;
    for (int i = low; i <= high; i++) {
      sum += values[i];
    }
    mean = sum / (high - low + 1);
    squares = 0;
    for (int i = low; i <= high; i++) {
      squares += (values[i] - mean) * (values[i] - mean);
    }
    recomputedSquares = squares;
  }

  /** Doubles the ordered part at each end, by selecting it from the middle and sorting only it. */
  private void orderMoreExtremes() {
    int more = Math.max(FIRST_EXTREMES, ordered);
    int end = values.length - ordered;
    if (end - ordered <= 2 * more) {
      Arrays.sort(values, ordered, end);
      ordered = values.length;
      return;
    }
    select(ordered, end, ordered + more);
    select(ordered + more, end, end - more);
    Arrays.sort(values, ordered, ordered + more);
    Arrays.sort(values, end - more, end);
    ordered += more;
  }

  /** Hoare's selection: puts the right value at {@code rank}, none greater before or less after. */
  private void select(int from, int to, int rank) {
    int left = from;
    int right = to - 1;
    while (left < right) {
      double pivot = values[(left + right) >>> 1];
      int i = left;
      int j = right;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      if (j < rank) {
        left = i;
      }
      if (rank < i) {
        right = j;
      }
    }
  }
}
