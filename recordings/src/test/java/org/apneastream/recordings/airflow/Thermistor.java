package org.apneastream.recordings.airflow;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apneastream.signal.stages.Samples;

/**
 * A model of a thermistor and its amplifier. Moving air draws it toward the breath's or the room's
 * temperature. In still air it creeps to a level of its own.
 *
 * @param lagSeconds its time constant in a usual breath
 * @param saturation how little a larger flow adds; it is linear near 0
 * @param creepSeconds how long it takes to come within 5% of its rest
 * @param rest off centre, as a share of the swing
 * @param couplingHertz of the amplifier's high-pass; 0 for DC
 * @param drift as a share of the swing, like the noise's deviation and the ripple's amplitude
 * @param gain negative if it is plugged in the other way round
 */
record Thermistor(
    double lagSeconds,
    double saturation,
    double creepSeconds,
    double rest,
    double couplingHertz,
    double drift,
    double noise,
    double ripple,
    double gain,
    double hertz) {
  private static final double[] RATES = {1, 4, 10, 10, 16, 32, 64};

  /** Of a usual breath's peak. Less flow than this does not move the air about the sensor. */
  private static final double STILL_AIR = 0.1;

  static Thermistor any(Random random) {
    return new Thermistor(
        random.nextDouble(0.2, 2),
        random.nextDouble(0.1, 2.5),
        random.nextDouble(3, 5),
        (random.nextBoolean() ? 1 : -1) * Math.min(0.25, random.nextDouble(0.1, 0.35)),
        random.nextBoolean() ? 0 : random.nextDouble(0.02, 0.16),
        random.nextDouble(0, 1),
        random.nextDouble(0, 0.025),
        random.nextDouble(0, 0.03),
        (random.nextBoolean() ? 1 : -1) * random.nextDouble(100, 4000),
        RATES[random.nextInt(RATES.length)]);
  }

  Samples sense(Breathing breathing, Random random) {
    double[] flow = breathing.flow();
    double[] usual = temperature(flow, 0);
    double[] bounds = bounds(usual);
    double[] sensed =
        temperature(flow, (bounds[0] + bounds[1]) / 2 + rest * (bounds[1] - bounds[0]));
    couple(usual);
    couple(sensed);
    bounds = bounds(usual);
    double swing = bounds[1] - bounds[0];
    double pulse = 2 * Math.PI * random.nextDouble(0.85, 1.4);
    DoubleUnaryOperator signal = Breathing.bySecond(sensed);
    DoubleUnaryOperator recorded = Breathing.bySecond(flow);
    return Signals.sampled(
        breathing.seconds(),
        hertz,
        second ->
            Double.isNaN(recorded.applyAsDouble(second))
                ? Double.NaN
                : gain
                    * (signal.applyAsDouble(second) / swing
                        + (couplingHertz == 0 ? 2 + drift * Math.sin(second / 150) : 0)
                        + ripple * Math.sin(pulse * second)
                        + noise * random.nextGaussian()));
  }

  private double[] temperature(double[] flow, double restLevel) {
    double[] levels = new double[flow.length];
    double level = 0;
    for (int i = 0; i < flow.length; i++) {
      double now = Double.isNaN(flow[i]) ? 0 : flow[i];
      boolean still = Math.abs(now) < STILL_AIR;
      double target =
          still
              ? restLevel
              : -saturation * now / Math.sqrt(1 + saturation * saturation * now * now);
      level += (target - level) / Breathing.HERTZ / (still ? creepSeconds / 3 : lagSeconds);
      levels[i] = level;
    }
    return levels;
  }

  private void couple(double[] levels) {
    double mean = 0;
    for (int i = 0; i < levels.length; i++) {
      mean += (levels[i] - mean) * 2 * Math.PI * couplingHertz / Breathing.HERTZ;
      levels[i] -= mean;
    }
  }

  /** The usual trough and peak: the medians over the spans of 8 s that are not flat. */
  private static double[] bounds(double[] levels) {
    int span = 8 * Breathing.HERTZ;
    double[] troughs = new double[levels.length / span];
    double[] peaks = new double[troughs.length];
    int count = 0;
    for (int from = 0; from + span <= levels.length; from += span) {
      double least = levels[from];
      double most = least;
      for (int i = from; i < from + span; i++) {
        least = Math.min(least, levels[i]);
        most = Math.max(most, levels[i]);
      }
      if (most - least > 0.005) {
        troughs[count] = least;
        peaks[count++] = most;
      }
    }
    Arrays.sort(troughs, 0, count);
    Arrays.sort(peaks, 0, count);
    return new double[] {troughs[count / 2], peaks[count / 2]};
  }
}
