package org.apneastream.signal.nights;

import java.util.List;
import org.apneastream.signal.stages.MinuteMargin;
import org.jspecify.annotations.Nullable;

/**
 * A night in figures.
 *
 * @param ahi null if nothing was scorable
 */
public record NightSummary(
    int monitoredMinutes, int scoredMinutes, int apneaMinutes, @Nullable Ahi ahi) {
  public static final int VALID_FROM_MINUTES = 4 * 60;

  public static NightSummary of(List<MinuteMargin> minutes, AhiEstimator estimator) {
    List<MinuteMargin> scorable = minutes.stream().filter(MinuteMargin::scorable).toList();
    return new NightSummary(
        minutes.size(),
        scorable.size(),
        (int) scorable.stream().filter(MinuteMargin::apnea).count(),
        scorable.isEmpty()
            ? null
            : Ahi.of(
                estimator.estimate(AhiEstimator.meanProbability(scorable)), estimator.spread()));
  }

  /** The two as one night. */
  public NightSummary plus(NightSummary other, AhiEstimator estimator) {
    int scored = scoredMinutes + other.scoredMinutes;
    return new NightSummary(
        monitoredMinutes + other.monitoredMinutes,
        scored,
        apneaMinutes + other.apneaMinutes,
        scored == 0
            ? null
            : Ahi.of((weightedAhi() + other.weightedAhi()) / scored, estimator.spread()));
  }

  private double weightedAhi() {
    return ahi == null ? 0 : (double) ahi.estimate() * scoredMinutes;
  }

  public boolean valid() {
    return scoredMinutes >= VALID_FROM_MINUTES;
  }

  /** Null unless the night is valid. */
  public @Nullable Severity severity() {
    return valid() && ahi != null ? Severity.of(ahi.estimate()) : null;
  }
}
