package org.apneastream.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apneastream.signal.internal.errors.ErrorScale;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.training.internal.Rounding;

/** Fits the AHI curve by least absolute error, and its interval from the errors that remain. */
final class AhiFit {
  // The spread is the mean of the errors between these ranks, which is steadier than any one. They
  // lie under 90% because the errors are those of models that learnt from only two thirds.
  private static final double FROM_SHARE = 0.8;
  private static final double TO_SHARE = 0.9;

  /** With fewer nights, even their largest error would not cover nine in ten. */
  private static final int FEWEST_FOR_INTERVAL = 9;

  /** Then the interval is this wide, which takes in every severity. */
  private static final float UNKNOWN_SPREAD = 30;

  private record Point(double probability, double ahi, boolean clinical) {}

  private final List<Point> nights = new ArrayList<>();

  void add(LabelledNight night, List<MinuteMargin> minutes) {
    List<MinuteMargin> scorable = minutes.stream().filter(MinuteMargin::scorable).toList();
    if (!scorable.isEmpty()) {
      nights.add(
          new Point(
              AhiEstimator.meanProbability(scorable),
              night.ahiOrImplied(),
              night.member().ahi() != null));
    }
  }

  AhiEstimator fit() {
    // A night on the straight line at each knot holds the parts of the curve that have no others.
    List<Point> points = new ArrayList<>(nights);
    float[] curve = new float[AhiEstimator.KNOTS.size()];
    for (int i = 0; i < curve.length; i++) {
      curve[i] = (float) (LabelledNight.EVENTS_PER_APNEA_MINUTE * 60 * AhiEstimator.KNOTS.get(i));
      points.add(new Point(AhiEstimator.KNOTS.get(i), curve[i], false));
    }
    for (float step = 8; step > 0.01; step /= 2) {
      boolean moved = true;
      while (moved) {
        moved = false;
        for (int i = 0; i < curve.length; i++) {
          moved |= improve(curve, i, step, points) || improve(curve, i, -step, points);
        }
      }
    }
    for (int i = 0; i < curve.length; i++) {
      curve[i] = Rounding.toFourDigits(curve[i]);
    }
    return new AhiEstimator(curve, spread(new AhiEstimator(curve, 0)));
  }

  private static boolean improve(float[] curve, int knot, float step, List<Point> points) {
    float[] trial = curve.clone();
    trial[knot] += step;
    if (trial[knot] < (knot == 0 ? 0 : trial[knot - 1])
        || trial[knot] > (knot + 1 == trial.length ? 300 : trial[knot + 1])
        || error(trial, points) >= error(curve, points)) {
      return false;
    }
    curve[knot] = trial[knot];
    return true;
  }

  /** Rounded off below one event an hour, so that it has no corner for the search to stick in. */
  private static double error(float[] curve, List<Point> points) {
    AhiEstimator estimator = new AhiEstimator(curve, 0);
    return points.stream()
        .mapToDouble(
            point -> StrictMath.hypot(estimator.estimate(point.probability) - point.ahi, 1))
        .sum();
  }

  private float spread(AhiEstimator estimator) {
    List<Point> clinical = nights.stream().filter(Point::clinical).toList();
    double[] errors =
        (clinical.size() >= FEWEST_FOR_INTERVAL ? clinical : nights)
            .stream()
                .mapToDouble(
                    night ->
                        ErrorScale.spreadToReach(estimator.estimate(night.probability), night.ahi))
                .sorted()
                .toArray();
    if (errors.length < FEWEST_FOR_INTERVAL) {
      return UNKNOWN_SPREAD;
    }
    double spread =
        Arrays.stream(
                errors,
                (int) (FROM_SHARE * errors.length),
                (int) Math.ceil(TO_SHARE * errors.length))
            .average()
            .orElseThrow();
    return Rounding.toFourDigits(spread);
  }
}
