package org.apneastream.signal.airflow;

import java.util.stream.IntStream;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** The median of the last so many values, at first zeros, in O(log M) a value. */
final class SlidingMedian {
  private final float[] values;

  /** Two heaps of slots: the lower half with the median on top, and then the upper half. */
  private final int[] heaps;

  private final int[] places;
  private final int half;
  private int oldest;

  /** Takes an odd size of 3 or more. */
  SlidingMedian(int size) {
    values = new float[size];
    heaps = IntStream.range(0, size).toArray();
    places = heaps.clone();
    half = size / 2 + 1;
  }

  float next(float value) {
    set(oldest, value);
    oldest = (oldest + 1) % values.length;
    return values[heaps[0]];
  }

  /** As a recursive median: the result replaces the value in the middle of the window. */
  float nextRecursive(float value) {
    float median = next(value);
    set((oldest + half - 1) % values.length, median);
    return median;
  }

  private void set(int slot, float value) {
    values[slot] = value;
    sift(places[slot]);
    if (values[heaps[0]] > values[heaps[half]]) {
      swap(0, half);
      sift(0);
      sift(half);
    }
  }

  private void sift(int place) {
    int top = place < half ? 0 : half;
    int size = place < half ? half : values.length - half;
    int at = place - top;
    for (; at > 0 && outranks(top + at, top + (at - 1) / 2); at = (at - 1) / 2) {
      swap(top + at, top + (at - 1) / 2);
    }
    for (int child = 2 * at + 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && outranks(top + child + 1, top + child)) {
        child++;
      }
      if (!outranks(top + child, top + at)) {
        return;
      }
      swap(top + child, top + at);
    }
  }

  private boolean outranks(int place, int other) {
    return place < half
        ? values[heaps[place]] > values[heaps[other]]
        : values[heaps[place]] < values[heaps[other]];
  }

  private void swap(int place, int other) {
    int slot = heaps[place];
    heaps[place] = heaps[other];
    heaps[other] = slot;
    places[heaps[place]] = place;
    places[slot] = other;
  }

  void save(Packer state) {
    state.number(oldest).reals(values);
  }

  void restore(Unpacker state) {
    oldest = state.integer();
    float[] saved = state.reals();
    for (int slot = 0; slot < saved.length; slot++) {
      set(slot, saved[slot]);
    }
  }
}
