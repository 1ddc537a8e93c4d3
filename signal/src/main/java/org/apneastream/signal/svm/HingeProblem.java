package org.apneastream.signal.svm;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * Finds weights whose product with each row reaches the hinge, at a squared cost for falling short
 * and a squared penalty on each weight's distance from its prior.
 */
record HingeProblem(double[][] rows, double hinge, double cost, double[] prior, double[] penalty) {
  private static final int MOST_NEWTON_STEPS = 50;

  double[] solve() {
    double[] weights = prior;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      double[] better = descend(weights, newtonTarget(weights));
      if (Arrays.equals(better, weights)) {
        break;
      }
      weights = better;
    }
    return weights;
  }

  /** The exact minimum if the rows that now fall short of the hinge stayed the same ones. */
  private double[] newtonTarget(double[] weights) {
    int size = weights.length;
    double[][] hessian = new double[size][size];
    double[] pull = new double[size];
    for (int j = 0; j < size; j++) {
      hessian[j][j] = penalty[j];
      pull[j] = penalty[j] * prior[j];
    }
    for (double[] row : rows) {
      if (shortfall(row, weights) > 0) {
        for (int j = 0; j < size; j++) {
          pull[j] += 2 * cost * hinge * row[j];
          for (int k = 0; k < size; k++) {
            hessian[j][k] += 2 * cost * (row[j] * row[k]);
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
  private double[] descend(double[] from, double[] target) {
    double before = objective(from);
    for (double share = 1; share > 1e-6; share /= 2) {
      double[] trial = new double[from.length];
      for (int j = 0; j < trial.length; j++) {
        trial[j] = from[j] + share * (target[j] - from[j]);
      }
      if (objective(trial) < before) {
        return trial;
      }
    }
    return from;
  }

  private double objective(double[] weights) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += penalty[j] * (weights[j] - prior[j]) * (weights[j] - prior[j]) / 2;
    }
    for (double[] row : rows) {
      double shortfall = shortfall(row, weights);
      sum += cost * shortfall * shortfall;
    }
    return sum;
  }

  private double shortfall(double[] row, double[] weights) {
    double product = 0;
    for (int j = 0; j < row.length; j++) {
      product += row[j] * weights[j];
    }
    return Math.max(0, hinge - product);
  }
}
