package org.apneastream.signal.internal.nights;

import java.util.BitSet;

/**
 * Finds the minutes that have too little signal about them to show a pattern. Apnea is a cycle of
 * about a minute, which shows only as it repeats. Cut into recordings of 8, 5 and 1 minutes, the
 * learning nights' AHI was off by 2, 4 and 12 on average.
 */
public final class Fragments {
  /** As far as the model looks to either side. */
  private static final int REACH = 7;

  private static final int FEWEST_NEAR = 6;

  /** Fewer in a night hardly move its AHI, and a brief test recording keeps its score. */
  public static final int HARMFUL_FROM = 30;

  private Fragments() {}

  /** Takes the minutes of one recording that have a signal, ascending. */
  public static BitSet among(int[] minutes) {
    BitSet alone = new BitSet();
    int from = 0;
    int to = 0;
    for (int minute : minutes) {
      while (minutes[from] < minute - REACH) {
        from++;
      }
      while (to < minutes.length && minutes[to] <= minute + REACH) {
        to++;
      }
      if (to - from < FEWEST_NEAR) {
        alone.set(minute);
      }
    }
    return alone;
  }
}
