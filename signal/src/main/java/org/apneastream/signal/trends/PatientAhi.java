package org.apneastream.signal.trends;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apneastream.signal.internal.errors.ErrorScale;
import org.apneastream.signal.nights.Ahi;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The mean AHI of a patient's nights, and its 90% interval. A night's error has a part that is the
 * patient's, and stays, and a part that is the night's, which more nights average out.
 */
final class PatientAhi {
  /** Of the variance of the left-out errors, in Apnea-ECG's patients who have several nights. */
  private static final double PATIENTS_SHARE = 2 / 3.0;

  private PatientAhi() {}

  /** Takes at least one night. */
  static Ahi of(List<ValidNight> nights) {
    int count = nights.size();
    double mean = mean(nights, Ahi::estimate);
    double variance = mean(nights, ahi -> (ahi.estimate() - mean) * (ahi.estimate() - mean));
    double variation =
        count < 2
            ? 0
            : new TDistribution(count - 1, 1e-3).inverseCumulativeProbability(0.95)
                * Math.sqrt(variance / (count - 1));
    double low = mean(nights, Ahi::low);
    return Ahi.between(
        mean,
        // An interval that was cut off at 0 does not say how far it reached.
        low == 0 ? 0 : ErrorScale.moved(mean, -reach(mean, low, mean - variation, count)),
        ErrorScale.moved(mean, reach(mean, mean(nights, Ahi::high), mean + variation, count)));
  }

  /**
   * To one side. The nights' own variation includes their errors, so only the greater of the two
   * counts.
   */
  private static double reach(double mean, double nightsEnd, double variationsEnd, int count) {
    double error = ErrorScale.distance(mean, nightsEnd);
    double variation = ErrorScale.distance(mean, variationsEnd);
    return Math.sqrt(
        PATIENTS_SHARE * error * error
            + Math.max((1 - PATIENTS_SHARE) * error * error / count, variation * variation));
  }

  private static double mean(List<ValidNight> nights, ToDoubleFunction<Ahi> figure) {
    return nights.stream().map(ValidNight::ahi).mapToDouble(figure).average().orElseThrow();
  }
}
