package org.apneastream.replayer.patients;

import java.util.SplittableRandom;
import org.apneastream.signal.stages.Minutes;

/**
 * Invented patients, from healthy to severe. They show the product; they measure nothing.
 *
 * @param therapyShare of those with an AHI of 15 or more, who start therapy on one of the nights
 */
public record SyntheticPopulation(long seed, int nights, double therapyShare)
    implements Population {
  public static final String COHORT = "synthetic";

  /** Steps of it spread even a few patients evenly from 0 to 1. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private static final double MEDIAN_AHI = 10;
  private static final double LEFT_BY_THERAPY = 0.1;
  private static final double HOUR_MILLIS = 3_600_000;

  @Override
  public String cohort() {
    return COHORT;
  }

  @Override
  public Sleep sleep(int patient, int night, SplittableRandom random) {
    double rank = (Seeds.uniform(seed, 0) + patient * GOLDEN_RATIO) % 1;
    double usualAhi = Math.min(70, MEDIAN_AHI * StrictMath.pow(rank / (1 - rank), 0.7));
    SplittableRandom traits = Seeds.random(seed, patient);
    boolean treated = traits.nextDouble() < therapyShare && usualAhi >= 15;
    boolean onTherapy = night > traits.nextDouble() * Math.max(1, nights - 1) && treated;
    double ahi =
        usualAhi * (onTherapy ? LEFT_BY_THERAPY : 1) * StrictMath.exp(random.nextDouble(-0.3, 0.3));
    float eventMillis = (float) traits.nextDouble(42_000, 54_000);
    SyntheticHeart heart =
        new SyntheticHeart(
            random.nextLong(),
            (float) (traits.nextDouble(850, 1100) * random.nextDouble(0.97, 1.03)),
            (float) traits.nextDouble(700, 2000),
            eventMillis,
            (float) (ahi * eventMillis / HOUR_MILLIS));
    return new Sleep("sleep", random.nextInt(360, 510) * Minutes.MILLIS, heart, onTherapy);
  }
}
