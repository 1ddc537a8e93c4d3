package org.apneastream.signal.stages;

import java.util.Arrays;
import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * The heartbeats in a span of a recording. Times count from the recording's start.
 *
 * @param endMillis exclusive
 * @param timesMillis ascending, and within the span
 * @param rsMicrovolts each beat's R-to-S amplitude, 0 where it is unknown
 */
public record Beats(long startMillis, long endMillis, long[] timesMillis, int[] rsMicrovolts)
    implements Span {
  private static final Layout LAYOUT = new Layout("beats", 1);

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

  @Override
  public Kind kind() {
    return Kind.BEATS;
  }

  @Override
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
    return join(List.of(this, later));
  }

  /** Takes one span or more, in order. */
  public static Beats join(List<Beats> spans) {
    int count = 0;
    for (Beats span : spans) {
      count += span.count();
    }
    long[] times = new long[count];
    int[] amplitudes = new int[count];
    int at = 0;
    for (Beats span : spans) {
      System.arraycopy(span.timesMillis, 0, times, at, span.count());
      System.arraycopy(span.rsMicrovolts, 0, amplitudes, at, span.count());
      at += span.count();
    }
    return new Beats(
        spans.get(0).startMillis, spans.get(spans.size() - 1).endMillis, times, amplitudes);
  }

  /** Successive intervals and amplitudes differ little, so most beats take a byte for each. */
  @Override
  public void pack(Packer out) {
    LAYOUT.write(out);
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
    LAYOUT.read(in);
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

  /** The same beats, in a recording that began so much earlier. */
  public Beats shifted(long millis) {
    if (millis == 0) {
      return this;
    }
    long[] times = timesMillis.clone();
    for (int i = 0; i < times.length; i++) {
      times[i] += millis;
    }
    return new Beats(startMillis + millis, endMillis + millis, times, rsMicrovolts);
  }
}
