package org.apneastream.signal.filterbank;

/** Features, gathered in order. The order is part of the model format. */
final class FeatureRow {
  private final float[] values;
  private int size;

  FeatureRow(int length) {
    values = new float[length];
  }

  void add(float... more) {
    System.arraycopy(more, 0, values, size, more.length);
    size += more.length;
  }

  void pick(float[] from, int... indices) {
    for (int index : indices) {
      values[size++] = from[index];
    }
  }

  float[] complete() {
    if (size != values.length) {
      throw new IllegalStateException(size + " features where " + values.length + " belong");
    }
    return values;
  }
}
