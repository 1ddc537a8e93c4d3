package org.apneastream.replayer.radio;

import java.util.Arrays;

/**
 * The room that uploads take in a device's flash, from when they are complete until they are
 * acknowledged.
 */
public final class Flash {
  private static final long[] EMPTY = {};

  /** Pairs of a time and a size, oldest first. */
  private long[] entries = EMPTY;

  private int first;
  private int end;
  private int usedBytes;

  public int usedBytes() {
    return usedBytes;
  }

  /** Frees what has been acknowledged by then. */
  public void advanceTo(long millis) {
    for (; first < end && entries[first] <= millis; first += 2) {
      usedBytes -= (int) entries[first + 1];
    }
    if (first == end) {
      // A million devices cannot each keep the room of their worst day.
      entries = EMPTY;
      first = 0;
      end = 0;
    }
  }

  public void hold(int bytes, long untilMillis) {
    if (end == entries.length) {
      entries = Arrays.copyOfRange(entries, first, first + Math.max(2, 2 * (end - first)));
      end -= first;
      first = 0;
    }
    entries[end++] = untilMillis;
    entries[end++] = bytes;
    usedBytes += bytes;
  }
}
