package org.apneastream.signal.nights;

import org.apneastream.signal.stages.FlowSensor;
import org.hipparchus.distribution.continuous.GammaDistribution;

/**
 * The AHI of a count: its exact 90% Poisson interval, widened for events that are missed or false.
 * docs/airflow.md gives the source of each allowance.
 */
final class CountedAhi {
  /** At worst, 85% of the events are found, and today's scoring rules count a quarter more. */
  private static final double MISSED_FACTOR = 1.5;

  private static final double MISSED_AN_HOUR = 1.5;

  /** At worst, a fifth of the counted events are false. */
  private static final double TRUE_SHARE = 0.8;

  private static final double FALSE_AN_HOUR = 1.3;

  /** The 95th percentile of UCDDB's patients. */
  private static final double HYPOPNEAS_AN_HOUR = 35;

  private CountedAhi() {}

  static Ahi of(int events, double hours, FlowSensor sensor) {
    double least = events == 0 ? 0 : gammaQuantile(events, 0.05) / hours;
    double most = gammaQuantile(events + 1, 0.95) / hours;
    double high = MISSED_FACTOR * most + MISSED_AN_HOUR;
    return Ahi.between(
        events / hours,
        Math.max(0, TRUE_SHARE * least - FALSE_AN_HOUR),
        sensor.showsHypopneas() ? high : Math.max(high, most + HYPOPNEAS_AN_HOUR));
  }

  private static double gammaQuantile(int shape, double share) {
    return new GammaDistribution(shape, 1).inverseCumulativeProbability(share);
  }
}
