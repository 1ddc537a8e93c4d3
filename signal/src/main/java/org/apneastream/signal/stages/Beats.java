package org.apneastream.signal.stages;

import java.util.Arrays;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * The heartbeats in a span of a recording. Times count from the recording's start.
 *
 * @param endMillis exclusive
 * @param timesMillis ascending, and within the span
 * @param rsMicrovolts each beat's R-to-S amplitude, 0 where it is unknown
 */
public record Beats(long startMillis, long endMillis, long[] timesMillis, int[] rsMicrovolts) {

  /** Beats whose amplitudes are unknown. */
  public Beats(long startMillis, long endMillis, long[] timesMillis) {
    this(startMillis, endMillis, timesMillis, new int[timesMillis.length]);
  }

  public int count() {
    return timesMillis.length;
  }

  public boolean hasAmplitudes() {
    for (int amplitude : rsMicrovolts) {
      if (amplitude != 0) {
        return true;
      }
    }
    return false;
  }

  /** Index of the first beat at or after this time; {@link #count} if there is none. */
  public int indexFrom(long millis) {
    int index = Arrays.binarySearch(timesMillis, millis);
    return index >= 0 ? index : -index - 1;
  }

  public Beats slice(long fromMillis, long toMillis) {
    if (fromMillis == startMillis && toMillis == endMillis) {
      return this;
    }
    int from = indexFrom(fromMillis);
    int to = indexFrom(toMillis);
    return new Beats(
        fromMillis,
        toMillis,
        Arrays.copyOfRange(timesMillis, from, to),
        Arrays.copyOfRange(rsMicrovolts, from, to));
  }

  public Beats followedBy(Beats later) {
    long[] times = Arrays.copyOf(timesMillis, count() + later.count());
    int[] amplitudes = Arrays.copyOf(rsMicrovolts, times.length);
    System.arraycopy(later.timesMillis, 0, times, count(), later.count());
    System.arraycopy(later.rsMicrovolts, 0, amplitudes, count(), later.count());
    return new Beats(startMillis, later.endMillis, times, amplitudes);
  }

  /** Successive intervals and amplitudes differ little, so most beats take a byte for each. */
  public void pack(Packer out) {
    out.number(startMillis).number(endMillis - startMillis).number(count());
    long time = startMillis;
    long interval = 0;
    for (long next : timesMillis) {
      out.number(next - time - interval);
      interval = next - time;
      time = next;
    }
    boolean amplitudes = hasAmplitudes();
    out.flag(amplitudes);
    for (int i = 0; amplitudes && i < count(); i++) {
      out.number(rsMicrovolts[i] - (i == 0 ? 0L : rsMicrovolts[i - 1]));
    }
  }

  public static Beats unpack(Unpacker in) {
    long start = in.number();
    long end = start + in.number();
    long[] times = new long[in.integer()];
    long time = start;
    long interval = 0;
    for (int i = 0; i < times.length; i++) {
      interval += in.number();
      time += interval;
      times[i] = time;
    }
    int[] rs = new int[times.length];
    boolean amplitudes = in.flag();
    for (int i = 0; amplitudes && i < rs.length; i++) {
      rs[i] = in.integer() + (i == 0 ? 0 : rs[i - 1]);
    }
    return new Beats(start, end, times, rs);
  }
}
