package org.apneastream.signal.smoothing;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Quality;

/**
 * Settles a minute's quality by the minutes around it. One minute is too little to go by: a heart
 * now and then varies like noise, and noise like a heart. The numbers are such that no minute of
 * the learning nights is lost.
 */
final class QualityVote {
  /** So long, a heart that has shown itself is believed without new signs. */
  private static final int MOST_TRUST_MINUTES = 40;

  /** What a clear minute adds to the trust. */
  private static final int EARNED_MINUTES = 2;

  /** More than three clear minutes earn, since one chance pattern shows in up to three windows. */
  private static final int ENOUGH_TRUST_MINUTES = 7;

  /** Fibrillation that is this fast leaves too little room for its intervals to differ widely. */
  private static final int FAST_BPM = 100;

  // A bit for each minute, the latest lowest.
  private int clear;
  private int doubtful;
  private int irregular;

  /** Each doubtful or noisy minute uses one up. */
  private int trustMinutes;

  /** For a stretch that was begun without a vote, and so was believed. */
  static QualityVote trusting() {
    QualityVote vote = new QualityVote();
    vote.trustMinutes = MOST_TRUST_MINUTES;
    return vote;
  }

  void add(MinuteScores minute) {
    boolean scorable = minute.quality() == Quality.OK;
    clear = clear << 1 | (scorable && !minute.doubtful() ? 1 : 0);
    doubtful = doubtful << 1 | (minute.doubtful() || minute.quality() == Quality.NOISE ? 1 : 0);
    irregular = irregular << 1 | (minute.quality() == Quality.IRREGULAR ? 1 : 0);
    trustMinutes =
        Math.max(
            0,
            Math.min(
                MOST_TRUST_MINUTES, trustMinutes + EARNED_MINUTES * (clear & 1) - (doubtful & 1)));
  }

  /** Takes one of the latest so many minutes, at most 31, which all have a vote. */
  Quality of(MinuteScores minute, int voters) {
    if (minute.quality() != Quality.OK) {
      return minute.quality();
    }
    int mask = (1 << voters) - 1;
    int irregulars = Integer.bitCount(irregular & mask);
    if (minute.heartRateBpm() >= FAST_BPM && irregulars > 0) {
      return Quality.IRREGULAR;
    }
    int doubts = Integer.bitCount(doubtful & mask);
    if (trustMinutes >= ENOUGH_TRUST_MINUTES || 2 * Integer.bitCount(clear & mask) >= doubts) {
      return Quality.OK;
    }
    // Fibrillation is as disorderly as noise, but has its own remedy.
    return irregulars >= doubts ? Quality.IRREGULAR : Quality.NOISE;
  }

  void pack(Packer out, int voters) {
    int mask = (1 << voters) - 1;
    out.number(clear & mask).number(doubtful & mask).number(irregular & mask).number(trustMinutes);
  }

  static QualityVote unpack(Unpacker in) {
    QualityVote vote = new QualityVote();
    vote.clear = in.integer();
    vote.doubtful = in.integer();
    vote.irregular = in.integer();
    vote.trustMinutes = in.integer();
    return vote;
  }
}
