package org.apneastream.replayer.patients;

import java.util.SplittableRandom;

/** Invented patients, from healthy to severe. They show the product; they measure nothing. */
public final class SyntheticPopulation implements Population {
  public static final String COHORT = "synthetic";

  /** Share of the night spent in apnea. Patients take these in turn. */
  private static final double[] APNEA_SHARES = {0.01, 0.55, 0.12, 0.02, 0.3, 0.04, 0.15, 0.7};

  @Override
  public String cohort() {
    return COHORT;
  }

  @Override
  public Sleep sleep(long seed, int patient, int night, SplittableRandom random) {
    SplittableRandom traits = Seeds.random(seed, patient);
    double share = APNEA_SHARES[patient % APNEA_SHARES.length] * random.nextDouble(0.8, 1.2);
    return new SyntheticSleep(
        traits.nextDouble(850, 1100), traits.nextDouble(40, 60), share, random);
  }
}
