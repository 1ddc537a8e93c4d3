package org.apneastream.signal.airflow;

import java.util.Arrays;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** The last so many values of a series, at first zeros. */
final class RecentValues {
  /** Twice over, so that they always lie in a row. */
  private final float[] values;

  private final int size;
  private int newest;

  RecentValues(int size) {
    this.size = size;
    values = new float[2 * size];
  }

  void add(float value) {
    newest = (newest == 0 ? size : newest) - 1;
    values[newest] = value;
    values[newest + size] = value;
  }

  float ago(int steps) {
    return values[newest + steps];
  }

  /** The newest first. */
  float[] latest(int count) {
    return Arrays.copyOfRange(values, newest, newest + count);
  }

  /** The output of an FIR filter. */
  float filtered(float[] taps) {
    float sum = 0;
    for (int i = 0; i < taps.length; i++) {
      sum += taps[i] * ago(i);
    }
    return sum;
  }

  float least(int fromAgo, int count) {
    float least = ago(fromAgo);
    for (int i = 1; i < count; i++) {
      least = Math.min(least, ago(fromAgo + i));
    }
    return least;
  }

  /** From the lowest to the highest of the latest so many. */
  float range(int count) {
    float most = ago(0);
    for (int i = 1; i < count; i++) {
      most = Math.max(most, ago(i));
    }
    return most - least(0, count);
  }

  void save(Packer state) {
    state.reals(latest(size));
  }

  void restore(Unpacker state) {
    float[] saved = state.reals();
    for (int i = saved.length - 1; i >= 0; i--) {
      add(saved[i]);
    }
  }
}
