package org.apneastream.signal.trends;

import java.util.Arrays;
import java.util.List;
import org.apneastream.signal.nights.Ahi;
import org.hipparchus.distribution.continuous.TDistribution;

/** The mean AHI of a patient's nights, and its interval. */
final class PatientAhi {
  private PatientAhi() {}

  /**
   * More nights average out a patient's own variation, but not the model's error on that patient.
   * The 90% interval adds the two in quadrature.
   */
  static Ahi of(List<ValidNight> nights) {
    int count = nights.size();
    double[] estimates = nights.stream().mapToDouble(night -> night.ahi().estimate()).toArray();
    double mean = Arrays.stream(estimates).sum() / count;
    double squares = Arrays.stream(estimates).map(ahi -> (ahi - mean) * (ahi - mean)).sum();
    double modelError =
        nights.stream().mapToDouble(night -> night.ahi().high() - night.ahi().estimate()).sum()
            / count;
    double variation =
        count < 2
            ? 0
            : new TDistribution(count - 1, 1e-3).inverseCumulativeProbability(0.95)
                * Math.sqrt(squares / (count - 1) / count);
    return Ahi.within(mean, Math.hypot(modelError, variation));
  }
}
