package org.apneastream.signal.trends;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Whether the latest nights differ from those before them, and keep differing. */
public enum Direction {
  UNKNOWN,
  STEADY,
  RISING,
  FALLING;

  private static final int LATEST_NIGHTS = 4;
  private static final int FEWEST_EARLIER_NIGHTS = 3;

  /** A change must reach both: events an hour, and a share of the earlier level. */
  private static final double LEAST_CHANGE = 5;

  private static final double LEAST_SHARE = 0.3;

  /** Takes nights of the same models, oldest first. */
  static Direction of(List<ValidNight> nights) {
    int earlier = nights.size() - LATEST_NIGHTS;
    if (earlier < FEWEST_EARLIER_NIGHTS) {
      return UNKNOWN;
    }
    double[] ahi = nights.stream().mapToDouble(night -> night.ahi().estimate()).toArray();
    double[] before = Arrays.stream(ahi, 0, earlier).sorted().toArray();
    double level = (before[(earlier - 1) / 2] + before[earlier / 2]) / 2;
    double change = Math.max(LEAST_CHANGE, LEAST_SHARE * level);
    DoubleSummaryStatistics latest = Arrays.stream(ahi, earlier, ahi.length).summaryStatistics();
    if (latest.getMin() >= level + change) {
      return RISING;
    }
    return latest.getMax() <= level - change ? FALLING : STEADY;
  }
}
