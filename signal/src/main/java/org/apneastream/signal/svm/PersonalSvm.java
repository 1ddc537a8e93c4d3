package org.apneastream.signal.svm;

import java.util.Arrays;
import java.util.List;
import org.apneastream.signal.packing.Digest;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * A patient's own linear SVM over the population margin and the RS score.
 *
 * <p>Surrel et al. 2018 (section VI-D) train it from nothing. Here the penalty pulls toward the
 * population model instead of toward zero, so a few labels move it little and a night of one class
 * leaves it sound. The loss is the squared hinge.
 *
 * @param rsCentre the patient's usual RS score, which stands in where a minute has none
 */
public record PersonalSvm(float marginWeight, float rsWeight, float rsCentre, float bias) {
  // The hinge, cost and first penalty were chosen by training on one night, or half of one, and
  // testing on another, in the Apnea-ECG learning set, HuGCDN2014 and UCDDB.
  private static final double HINGE_LOG_ODDS = 2.5;
  private static final double COST = 0.01;

  /** RS scores spread a tenth as far as margins do, so their weight is held far less tightly. */
  private static final double[] PENALTY = {16, 0.02, 1};

  private static final double[] POPULATION = {1, 0, 0};
  private static final int MOST_NEWTON_STEPS = 50;

  public static PersonalSvm fit(List<Example> examples) {
    float rsCentre =
        (float)
            examples.stream()
                .map(Example::minute)
                .filter(MinuteMargin::hasRs)
                .mapToDouble(MinuteMargin::rsScore)
                .average()
                .orElse(0);
    // With the label's sign folded in, every row asks for a product of at least the hinge.
    double[][] rows = new double[examples.size()][];
    for (int i = 0; i < rows.length; i++) {
      MinuteMargin minute = examples.get(i).minute();
      int sign = examples.get(i).apnea() ? 1 : -1;
      rows[i] = new double[] {sign * minute.margin(), sign * centredRs(minute, rsCentre), sign};
    }
    double[] weights = POPULATION;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      double[] better = descend(rows, weights, newtonTarget(rows, weights));
      if (Arrays.equals(better, weights)) {
        break;
      }
      weights = better;
    }
    return new PersonalSvm((float) weights[0], (float) weights[1], rsCentre, (float) weights[2]);
  }

  /** The exact minimum if the rows that now fall short of the hinge stayed the same ones. */
  private static double[] newtonTarget(double[][] rows, double[] weights) {
    int size = weights.length;
    double[][] hessian = new double[size][size];
    double[] pull = new double[size];
    for (int j = 0; j < size; j++) {
      hessian[j][j] = PENALTY[j];
      pull[j] = PENALTY[j] * POPULATION[j];
    }
    for (double[] row : rows) {
      if (shortfall(row, weights) > 0) {
        for (int j = 0; j < size; j++) {
          pull[j] += 2 * COST * HINGE_LOG_ODDS * row[j];
          for (int k = 0; k < size; k++) {
            hessian[j][k] += 2 * COST * (row[j] * row[k]);
          }
        }
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(hessian, false))
        .getSolver()
        .solve(new ArrayRealVector(pull, false))
        .toArray();
  }

  /** Goes to the target, or a half, a quarter and so on of the way, whichever first does better. */
  private static double[] descend(double[][] rows, double[] from, double[] target) {
    double before = objective(rows, from);
    for (double share = 1; share > 1e-6; share /= 2) {
      double[] trial = new double[from.length];
      for (int j = 0; j < trial.length; j++) {
        trial[j] = from[j] + share * (target[j] - from[j]);
      }
      if (objective(rows, trial) < before) {
        return trial;
      }
    }
    return from;
  }

  private static double objective(double[][] rows, double[] weights) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += PENALTY[j] * (weights[j] - POPULATION[j]) * (weights[j] - POPULATION[j]) / 2;
    }
    for (double[] row : rows) {
      double shortfall = shortfall(row, weights);
      sum += COST * shortfall * shortfall;
    }
    return sum;
  }

  private static double shortfall(double[] row, double[] weights) {
    double product = 0;
    for (int j = 0; j < row.length; j++) {
      product += row[j] * weights[j];
    }
    return Math.max(0, HINGE_LOG_ODDS - product);
  }

  private static float centredRs(MinuteMargin minute, float rsCentre) {
    return minute.hasRs() ? minute.rsScore() - rsCentre : 0;
  }

  public MinuteMargin apply(MinuteMargin minute) {
    return minute.withMargin(
        marginWeight * minute.margin() + rsWeight * centredRs(minute, rsCentre) + bias);
  }

  /** Follows from the weights alone. */
  public String id() {
    Packer weights = new Packer();
    pack(weights);
    return Digest.shortHex(weights.toBytes());
  }

  public void pack(Packer out) {
    out.real(marginWeight).real(rsWeight).real(rsCentre).real(bias);
  }

  public static PersonalSvm unpack(Unpacker in) {
    return new PersonalSvm(in.real(), in.real(), in.real(), in.real());
  }
}
