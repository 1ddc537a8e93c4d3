package org.apneastream.training.evaluation;

import java.util.Locale;

/** What is reported of a set of nights. All are fractions but the AHI errors, in events an hour. */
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
  REFERRAL_SPECIFICITY;

  /** Its name in the JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** NaN where the nights do not define it. */
  double of(Tally tally) {
    return switch (this) {
      case ACCURACY -> tally.minutes.accuracy();
      case SENSITIVITY -> tally.minutes.sensitivity();
      case SPECIFICITY -> tally.minutes.specificity();
      case F1 -> tally.minutes.f1();
      case KAPPA -> tally.minutes.kappa();
      case AUC -> tally.areaUnderRoc();
      case BRIER_SCORE -> tally.squaredError / tally.minutes.total();
      case CALIBRATION_ERROR -> tally.calibrationError();
      case AHI_MEAN_ABSOLUTE_ERROR -> tally.absoluteAhiError / tally.nightsWithAhi;
      case AHI_BIAS -> tally.ahiError / tally.nightsWithAhi;
      case AHI_INTERVAL_COVERAGE -> (double) tally.withinInterval / tally.nightsWithAhi;
      case SEVERITY_AGREEMENT -> (double) tally.sameSeverity / tally.nightsWithAhi;
      case REFERRAL_SENSITIVITY -> tally.nights.sensitivity();
      case REFERRAL_SPECIFICITY -> tally.nights.specificity();
    };
  }
}
