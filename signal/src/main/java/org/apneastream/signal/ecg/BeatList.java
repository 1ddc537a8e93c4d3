package org.apneastream.signal.ecg;

import java.util.Arrays;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;

/** Beats that have been found, until the span that holds them is put out. */
final class BeatList {
  private static final int MOST_MICROVOLTS = 100_000;

  private long startMillis;
  private long[] times = new long[16];
  private int[] amplitudes = new int[16];
  private int count;

  BeatList(long startMillis) {
    this.startMillis = startMillis;
  }

  void add(long millis, int rsMicrovolts) {
    if (millis < startMillis) {
      return;
    }
    if (count == times.length) {
      times = Arrays.copyOf(times, 2 * count);
      amplitudes = Arrays.copyOf(amplitudes, 2 * count);
    }
    times[count] = millis;
    amplitudes[count++] = Math.min(rsMicrovolts, MOST_MICROVOLTS);
  }

  /** The span from the end of the last one to this time; empty if that is no later. */
  Beats takeUntil(long millis) {
    long end = Math.max(startMillis, millis);
    int taken = 0;
    while (taken < count && times[taken] < end) {
      taken++;
    }
    Beats span =
        new Beats(startMillis, end, Arrays.copyOf(times, taken), Arrays.copyOf(amplitudes, taken));
    times = Arrays.copyOfRange(times, taken, count + 16);
    amplitudes = Arrays.copyOfRange(amplitudes, taken, count + 16);
    count -= taken;
    startMillis = end;
    return span;
  }

  void save(Packer state) {
    state.number(startMillis).number(count);
    for (int i = 0; i < count; i++) {
      state.number(times[i]).number(amplitudes[i]);
    }
  }

  void restore(Unpacker state) {
    startMillis = state.number();
    for (int left = state.integer(); left > 0; left--) {
      add(state.number(), state.integer());
    }
  }
}
