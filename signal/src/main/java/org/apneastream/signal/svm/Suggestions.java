package org.apneastream.signal.svm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Picks the minutes of a night that teach a patient's SVM most. */
public final class Suggestions {
  public static final int USUAL_COUNT = 30;

  private Suggestions() {}

  /**
   * Spreads the picks evenly over the range of the log-odds, so that they find the patient's
   * boundary wherever it lies. Returns them in time order.
   *
   * @param percentByMinute the probability of apnea of each scorable minute, as a night stores it
   */
  public static List<Integer> pick(SortedMap<Integer, Integer> percentByMinute, int count) {
    SortedMap<Integer, Double> left = new TreeMap<>();
    percentByMinute.forEach(
        (minute, percent) -> left.put(minute, StrictMath.log((percent + 0.5) / (100.5 - percent))));
    DoubleSummaryStatistics range =
        left.values().stream().mapToDouble(odds -> odds).summaryStatistics();
    List<Integer> picked = new ArrayList<>();
    for (int i = 0; i < count && !left.isEmpty(); i++) {
      double target = range.getMin() + (range.getMax() - range.getMin()) * (i + 0.5) / count;
      // Among equals, the farthest from the earlier picks: neighbouring minutes say the same.
      int best =
          Collections.min(
              left.keySet(),
              Comparator.<Integer>comparingDouble(
                      minute -> Math.abs(Objects.requireNonNull(left.get(minute)) - target))
                  .thenComparingInt(
                      minute ->
                          -picked.stream()
                              .mapToInt(other -> Math.abs(other - minute))
                              .min()
                              .orElse(0)));
      left.remove(best);
      picked.add(best);
    }
    return picked.stream().sorted().toList();
  }
}
