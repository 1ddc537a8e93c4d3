package org.apneastream.signal.nights;

import java.util.List;
import org.apneastream.signal.stages.MinuteMargin;
import org.jspecify.annotations.Nullable;

/**
 * A night in figures.
 *
 * @param ahi estimated events per scorable hour, to one decimal; null if nothing was scorable
 */
public record NightSummary(
    int monitoredMinutes, int scoredMinutes, int apneaMinutes, @Nullable Float ahi) {
  private static final int VALID_FROM_MINUTES = 4 * 60;

  public static NightSummary of(List<MinuteMargin> minutes, AhiEstimator estimator) {
    List<MinuteMargin> scorable = minutes.stream().filter(MinuteMargin::scorable).toList();
    return new NightSummary(
        minutes.size(),
        scorable.size(),
        (int) scorable.stream().filter(MinuteMargin::apnea).count(),
        // Rounded before it is banded, so that a printed 15.0 is never called mild.
        scorable.isEmpty() ? null : Math.round(10 * estimator.estimate(scorable)) / 10f);
  }

  /** The two as one night. */
  public NightSummary plus(NightSummary other) {
    int scored = scoredMinutes + other.scoredMinutes;
    return new NightSummary(
        monitoredMinutes + other.monitoredMinutes,
        scored,
        apneaMinutes + other.apneaMinutes,
        scored == 0 ? null : Math.round(10 * (weightedAhi() + other.weightedAhi()) / scored) / 10f);
  }

  private double weightedAhi() {
    return ahi == null ? 0 : (double) ahi * scoredMinutes;
  }

  public boolean valid() {
    return scoredMinutes >= VALID_FROM_MINUTES;
  }

  /** Null unless the night is valid. */
  public @Nullable Severity severity() {
    return valid() && ahi != null ? Severity.of(ahi) : null;
  }
}
