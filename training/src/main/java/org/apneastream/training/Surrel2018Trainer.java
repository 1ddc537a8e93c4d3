package org.apneastream.training;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.signal.models.Method;
import org.apneastream.signal.models.Surrel2018;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Quality;

/** Fits the 2018 pipeline's linear SVM, and its scale in log-odds. */
final class Surrel2018Trainer implements Trainer {
  /** With two features and thousands of minutes, the cost makes next to no difference. */
  private static final double COST = 1;

  /** Brings the scores' spread near 1, so that the penalty treats them like the bias. */
  private static final double SCORE_SCALE = 10;

  @Override
  public Method fit(List<LabelledNight> nights) throws TrainingException {
    Surrel2018 settings = Surrel2018.unfitted();
    List<float[]> scores = new ArrayList<>();
    List<Boolean> apnea = new ArrayList<>();
    for (LabelledNight night : nights) {
      for (MinuteScores minute : settings.scores(night.beats())) {
        Boolean label = night.apnea().get(minute.minute());
        if (label != null && minute.quality() == Quality.OK) {
          scores.add(minute.values());
          apnea.add(label);
        }
      }
    }
    if (!apnea.contains(true) || !apnea.contains(false)) {
      throw new TrainingException(
          "the nights have no scorable "
              + (apnea.contains(true) ? "normal" : "apnea")
              + " minutes; training needs both kinds");
    }
    double[] means = {mean(scores, Surrel2018.RR), mean(scores, Surrel2018.RS)};
    double[][] rows =
        scores.stream()
            .map(
                minute ->
                    new double[] {
                      centred(minute, means, Surrel2018.RR),
                      centred(minute, means, Surrel2018.RS),
                      1
                    })
            .toArray(double[][]::new);
    double[] weights = solve(SolverType.L2R_L2LOSS_SVC, rows, apnea);
    // Platt scaling without an offset, so that a probability of a half stays on the SVM's boundary.
    double[][] margins =
        Arrays.stream(rows)
            .map(row -> new double[] {row[0] * weights[0] + row[1] * weights[1] + weights[2]})
            .toArray(double[][]::new);
    double logOdds = solve(SolverType.L2R_LR, margins, apnea)[0];

    return new Surrel2018(
        settings.tau(),
        settings.rr().fitted(rounded(means[0]), rounded(logOdds * SCORE_SCALE * weights[0])),
        settings.rs().fitted(rounded(means[1]), rounded(logOdds * SCORE_SCALE * weights[1])),
        rounded(logOdds * weights[2]));
  }

  private static double mean(List<float[]> scores, int series) {
    return scores.stream()
        .mapToDouble(minute -> minute[series])
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  /** A series that no night has is all zeros, and so gets no weight. */
  private static double centred(float[] scores, double[] means, int series) {
    return Float.isNaN(scores[series]) ? 0 : SCORE_SCALE * (scores[series] - means[series]);
  }

  /** Returns weights whose product with a row is positive for apnea. */
  private static double[] solve(SolverType solver, double[][] rows, List<Boolean> apnea) {
    Problem problem = new Problem();
    problem.l = rows.length;
    problem.n = rows[0].length;
    problem.bias = -1;
    problem.y = apnea.stream().mapToDouble(label -> label ? 1 : -1).toArray();
    problem.x =
        Arrays.stream(rows)
            .map(
                row ->
                    IntStream.range(0, row.length)
                        .mapToObj(j -> new FeatureNode(j + 1, row[j]))
                        .toArray(Feature[]::new))
            .toArray(Feature[][]::new);
    Linear.disableDebugOutput();
    var fitted = Linear.train(problem, new Parameter(solver, COST, 1e-7));
    return Arrays.stream(fitted.getFeatureWeights())
        .map(weight -> weight * fitted.getLabels()[0])
        .toArray();
  }

  /** Four digits are more than the data supports, and leave the file the same on every machine. */
  private static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(4)).doubleValue();
  }
}
