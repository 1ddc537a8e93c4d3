package org.apneastream.signal.nights;

import java.util.List;
import org.apneastream.signal.internal.errors.ErrorScale;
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

  // Loose enough to cost no referral with patients or hospitals left out.
  private static final double MOST_WITHOUT_APNEA = 2;
  private static final double MOST_EVENTS_AN_APNEA_MINUTE = 10;

  public static NightSummary of(List<MinuteMargin> minutes, AhiEstimator estimator) {
    List<MinuteMargin> scorable = minutes.stream().filter(MinuteMargin::scorable).toList();
    int apnea = (int) scorable.stream().filter(MinuteMargin::apnea).count();
    return new NightSummary(
        minutes.size(),
        scorable.size(),
        apnea,
        scorable.isEmpty() ? null : estimate(scorable, apnea, estimator));
  }

  /**
   * Many doubtful minutes can add up to an AHI that no labelled minute bears out. The estimate is
   * then only what the labels support, but the interval still reaches as high as the doubt.
   */
  private static Ahi estimate(List<MinuteMargin> scorable, int apnea, AhiEstimator estimator) {
    double likely = estimator.estimate(AhiEstimator.meanProbability(scorable));
    double supported =
        Math.min(
            likely,
            MOST_WITHOUT_APNEA + MOST_EVENTS_AN_APNEA_MINUTE * 60 * apnea / scorable.size());
    return Ahi.between(
        supported,
        ErrorScale.low(supported, estimator.spread()),
        ErrorScale.high(likely, estimator.spread()));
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
