package org.apneastream.signal.rhythm;

import java.util.Arrays;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;

/** The beat intervals that end in one minute or within half a minute of it. */
public final class Intervals {
  public static final long REACH_MILLIS = 30_000;

  private static final int SHORTEST_MILLIS = 300;
  private static final int LONGEST_MILLIS = 2200;
  private static final int MEDIAN_BEATS = 11;

  /** From the median, as a share of it. */
  private static final double MOST_DEPARTURE = 0.3;

  private final Beats beats;

  /** Index in {@link #beats} of the beat that ends interval 0. */
  private final int first;

  private final int[] millis;
  private final int[] ends;
  private final int[] steps;
  private final int[] normal;

  /** Whether all are so alike that any median would pass each. */
  private final boolean allAlike;

  private final int[] scratch = new int[MEDIAN_BEATS];

  public Intervals(Beats beats, int minute) {
    this.beats = beats;
    long minuteStart = minute * Minutes.MILLIS;
    first = Math.max(1, beats.indexFrom(minuteStart - REACH_MILLIS));
    int count = Math.max(0, beats.indexFrom(minuteStart + Minutes.MILLIS + REACH_MILLIS) - first);
    long[] times = beats.timesMillis();
    millis = new int[count];
    ends = new int[count];
    steps = new int[count];
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (int i = 0; i < count; i++) {
      int interval = (int) Math.min(times[first + i] - times[first + i - 1], Minutes.MILLIS);
      millis[i] = interval;
      ends[i] = (int) (times[first + i] - minuteStart);
      steps[i] = i == 0 ? 0 : Math.abs(interval - millis[i - 1]);
      least = Math.min(least, interval);
      most = Math.max(most, interval);
    }
    allAlike =
        least >= SHORTEST_MILLIS && most <= LONGEST_MILLIS && most - least < MOST_DEPARTURE * least;
    normal = new int[count];
    Arrays.fill(normal, -1);
  }

  public int count() {
    return millis.length;
  }

  /** At most a minute. */
  int millis(int index) {
    return millis[index];
  }

  /** When the interval ends, from the minute's start. */
  public int endMillis(int index) {
    return ends[index];
  }

  /** That of the beat which ends the interval; 0 if unknown. */
  public int rsMicrovolts(int index) {
    return beats.rsMicrovolts()[first + index];
  }

  /** How much of the minute the interval covers. */
  int overlapMillis(int index) {
    return Math.max(
        0, Math.min(ends[index], (int) Minutes.MILLIS) - Math.max(0, ends[index] - millis[index]));
  }

  boolean plausible(int index) {
    return millis[index] >= SHORTEST_MILLIS && millis[index] <= LONGEST_MILLIS;
  }

  /** The interval if it is normal, its half if it spans one missed beat, else 0. */
  public int normalMillis(int index) {
    if (normal[index] < 0) {
      normal[index] = judge(index);
    }
    return normal[index];
  }

  private int judge(int index) {
    int interval = millis[index];
    if (!allAlike && !amongLikes(index)) {
      int usual = median(millis, index);
      if (usual < SHORTEST_MILLIS || usual > LONGEST_MILLIS) {
        return 0;
      }
      if (Math.abs(interval - 2 * usual) < 0.15 * usual) {
        return interval / 2;
      }
      if (!plausible(index) || Math.abs(interval - usual) >= MOST_DEPARTURE * usual) {
        return 0;
      }
    }
    // The median of five lies among any three of them, so a beat close to both neighbours passes.
    if (14 * Math.max(steps[index], steps[Math.min(steps.length - 1, index + 1)]) < interval) {
      return interval;
    }
    // A mildly premature beat stands out only against how much this heart usually varies.
    int near = medianOfFive(index);
    int spike = Math.abs(interval - near);
    return spike < 0.08 * near || spike < 4 * median(steps, index) ? interval : 0;
  }

  /**
   * Whether it is plausible and surely near the median, since under half of its neighbours lie far
   * off to either side. Most are, which saves a sort.
   */
  private boolean amongLikes(int index) {
    int lowest = Math.max(SHORTEST_MILLIS, millis[index] * 7 / 9 + 1);
    int highest = Math.min(LONGEST_MILLIS, millis[index] * 7 / 5);
    int below = 0;
    int above = 0;
    for (int k = 0; k < MEDIAN_BEATS; k++) {
      int value = neighbour(millis, index, k);
      below += (value - lowest) >>> 31;
      above += (highest - value) >>> 31;
    }
    return plausible(index) && Math.max(below, above) <= MEDIAN_BEATS / 2;
  }

  /** The kth of the values about the centre, with the ends repeated. */
  private static int neighbour(int[] values, int centre, int k) {
    return values[Math.max(0, Math.min(values.length - 1, centre - MEDIAN_BEATS / 2 + k))];
  }

  /** That of the centre and of the middle two of its four neighbours, with the ends repeated. */
  private int medianOfFive(int centre) {
    int a = millis[Math.max(0, centre - 2)];
    int b = millis[Math.max(0, centre - 1)];
    int c = millis[Math.min(millis.length - 1, centre + 1)];
    int d = millis[Math.min(millis.length - 1, centre + 2)];
    int one = Math.max(Math.min(a, b), Math.min(c, d));
    int other = Math.min(Math.max(a, b), Math.max(c, d));
    return Math.max(Math.min(one, other), Math.min(Math.max(one, other), millis[centre]));
  }

  private int median(int[] values, int centre) {
    for (int k = 0; k < MEDIAN_BEATS; k++) {
      int value = neighbour(values, centre, k);
      int at = k;
      for (; at > 0 && scratch[at - 1] > value; at--) {
        scratch[at] = scratch[at - 1];
      }
      scratch[at] = value;
    }
    return scratch[MEDIAN_BEATS / 2];
  }
}
