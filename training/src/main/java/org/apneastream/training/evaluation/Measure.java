package org.apneastream.training.evaluation;

import java.util.Locale;

/**
 * What is reported of a set of nights. All are fractions but the AHI's errors and its interval's
 * width, in events an hour.
 */
public enum Measure {
  ACCURACY,
  SENSITIVITY,
  SPECIFICITY,
  F1,
  KAPPA,
  AUC,
  BRIER_SCORE,
  CALIBRATION_ERROR,
  AHI_MEAN_ABSOLUTE_ERROR,
  AHI_BIAS,
  AHI_INTERVAL_COVERAGE,
  SEVERITY_AGREEMENT,
  REFERRAL_SENSITIVITY,
  REFERRAL_SPECIFICITY,
  AHI_INTERVAL_WIDTH,
  /** The mean squared error of the chance of an AHI of 15 or more. */
  CHANCE_BRIER_SCORE,
  /** Of nights under 15, those of which fourteen in a row would give the status negative. */
  HEALTHY_CLEARED,
  /** The same, of nights at 15 or more. */
  ILL_CLEARED;

  /** Its name in the JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** NaN where the nights do not define it. */
  double of(AccuracyCounts counts) {
    return switch (this) {
      case ACCURACY -> counts.minutes.accuracy();
      case SENSITIVITY -> counts.minutes.sensitivity();
      case SPECIFICITY -> counts.minutes.specificity();
      case F1 -> counts.minutes.f1();
      case KAPPA -> counts.minutes.kappa();
      case AUC -> counts.areaUnderRoc();
      case BRIER_SCORE -> counts.squaredError / counts.minutes.total();
      case CALIBRATION_ERROR -> counts.calibrationError();
      case AHI_MEAN_ABSOLUTE_ERROR -> counts.absoluteAhiError / counts.nightsWithAhi;
      case AHI_BIAS -> counts.ahiError / counts.nightsWithAhi;
      case AHI_INTERVAL_COVERAGE -> (double) counts.withinInterval / counts.nightsWithAhi;
      case SEVERITY_AGREEMENT -> (double) counts.sameSeverity / counts.nightsWithAhi;
      case REFERRAL_SENSITIVITY -> counts.nights.sensitivity();
      case REFERRAL_SPECIFICITY -> counts.nights.specificity();
      case AHI_INTERVAL_WIDTH -> counts.intervalWidth / counts.nightsWithAhi;
      case CHANCE_BRIER_SCORE -> counts.squaredChanceError / counts.nights.total();
      case HEALTHY_CLEARED -> counts.notCleared.specificity();
      case ILL_CLEARED -> 1 - counts.notCleared.sensitivity();
    };
  }
}
