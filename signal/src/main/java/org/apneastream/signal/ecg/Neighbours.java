package org.apneastream.signal.ecg;

import java.util.List;

/**
 * What the waves on one side of a wave say of the signal there.
 *
 * @param level the strength of an ordinary beat
 * @param clear the quality gate: whether the strong waves stand out as those of noise do not
 */
record Neighbours(int level, boolean clear) {
  /** Holds three beats even at 30 a minute. */
  static final long REACH_MILLIS = 6000;

  /** Strength over background. Gaussian noise of any colour averages under 2.2. */
  private static final double CLEAR_CONTRAST = 2.8;

  /** A few spikes must not make noise look clear. */
  private static final double MOST_CONTRAST = 4.5;

  /** Looks from the wave in one direction, 1 or -1. */
  static Neighbours of(List<Wave> waves, int index, int side) {
    long millis = waves.get(index).millis();
    int first = 0;
    int second = 0;
    int third = 0;
    int end = index;
    for (;
        end >= 0
            && end < waves.size()
            && Math.abs(waves.get(end).millis() - millis) <= REACH_MILLIS;
        end += side) {
      int strength = waves.get(end).strength();
      third = Math.max(third, Math.min(second, strength));
      second = Math.max(second, Math.min(first, strength));
      first = Math.max(first, strength);
    }
    double sum = 0;
    // One more than there are, so that it takes several.
    int count = 1;
    for (int i = index; i != end; i += side) {
      if (2 * waves.get(i).strength() >= third) {
        sum += Math.min(MOST_CONTRAST, waves.get(i).contrast());
        count++;
      }
    }
    return new Neighbours(third, third > 0 && sum >= CLEAR_CONTRAST * count);
  }
}
