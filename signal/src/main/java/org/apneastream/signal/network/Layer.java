package org.apneastream.signal.network;

import org.apneastream.signal.packing.Bounds;

/**
 * Weighted sums.
 *
 * @param weights a row for each input, with a column for each output
 */
public record Layer(float[][] weights, float[] biases) {
  private static final int MOST_UNITS = 256;

  public Layer {
    Bounds.check("the number of biases", biases.length, 1, MOST_UNITS);
    Bounds.checkAll("biases", biases, biases.length, -1000, 1000);
    for (float[] row : weights) {
      Bounds.checkAll("a row of weights", row, biases.length, -1000, 1000);
    }
  }

  /** Reads as many inputs as it has rows. */
  public float[] apply(float[] inputs) {
    float[] sums = biases.clone();
    for (int i = 0; i < weights.length; i++) {
      addScaled(sums, inputs[i], weights[i]);
    }
    return sums;
  }

  /** Adds {@code factor} times the values to the sums, in a loop that the JIT vectorises. */
  public static void addScaled(float[] sums, float factor, float[] values) {
    if (factor != 0) {
      for (int j = 0; j < sums.length; j++) {
        sums[j] += factor * values[j];
      }
    }
  }

  /** Sets the negative values to 0, in place. */
  public static float[] rectified(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(0, values[i]);
    }
    return values;
  }
}
