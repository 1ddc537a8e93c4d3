package org.apneastream.training.evaluation;

/** Verdicts against a reference. A rate is NaN where nothing defines it. */
final class Confusion {
  private double hits;
  private double misses;
  private double falseAlarms;
  private double rightlyClear;

  void add(boolean reference, boolean verdict) {
    hits += reference && verdict ? 1 : 0;
    misses += reference && !verdict ? 1 : 0;
    falseAlarms += !reference && verdict ? 1 : 0;
    rightlyClear += !reference && !verdict ? 1 : 0;
  }

  void add(Confusion other) {
    hits += other.hits;
    misses += other.misses;
    falseAlarms += other.falseAlarms;
    rightlyClear += other.rightlyClear;
  }

  double total() {
    return hits + misses + falseAlarms + rightlyClear;
  }

  double accuracy() {
    return (hits + rightlyClear) / total();
  }

  double sensitivity() {
    return hits / (hits + misses);
  }

  double specificity() {
    return rightlyClear / (rightlyClear + falseAlarms);
  }

  double f1() {
    return 2 * hits / (2 * hits + misses + falseAlarms);
  }

  /** Cohen's. */
  double kappa() {
    double chance =
        ((hits + misses) * (hits + falseAlarms)
                + (rightlyClear + misses) * (rightlyClear + falseAlarms))
            / (total() * total());
    return (accuracy() - chance) / (1 - chance);
  }
}
