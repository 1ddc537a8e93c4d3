package org.apneastream.training.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.Severity;
import org.apneastream.signal.stages.MinuteMargin;

/** Counts over any nights, from which every measure follows. Every labelled minute counts. */
final class AccuracyCounts {
  /** The AHI from which a patient is referred. */
  private static final int MODERATE = 15;

  /** Margins from -10 to 10, in steps of 0.05. */
  private static final int BINS = 400;

  final Confusion minutes = new Confusion();
  final Confusion nights = new Confusion();
  double squaredError;
  int nightsWithAhi;
  int sameSeverity;
  int withinInterval;
  double ahiError;
  double absoluteAhiError;

  private final long[] apneaByBin = new long[BINS];
  private final long[] normalByBin = new long[BINS];

  /** Sums of the label less the probability, by tenths of the probability. */
  private final double[] surplusByTenth = new double[10];

  static AccuracyCounts of(List<PredictedNight> predictions) {
    AccuracyCounts counts = new AccuracyCounts();
    predictions.forEach(counts::add);
    return counts;
  }

  private void add(PredictedNight predicted) {
    predicted
        .night()
        .apnea()
        .forEach(
            (index, apnea) -> {
              MinuteMargin minute = predicted.minutes().get(index);
              double surplus = (apnea ? 1 : 0) - minute.probability();
              minutes.add(apnea, minute.apnea());
              squaredError += surplus * surplus;
              surplusByTenth[Math.min(9, (int) (10 * minute.probability()))] += surplus;
              (apnea ? apneaByBin : normalByBin)
                  [(int) Math.max(0, Math.min(BINS - 1, BINS / 2.0 + 20 * minute.margin()))]++;
            });
    Ahi ahi = predicted.ahi();
    nights.add(predicted.night().ahiOrImplied() >= MODERATE, ahi.estimate() >= MODERATE);
    Double clinical = predicted.night().member().ahi();
    if (clinical != null) {
      nightsWithAhi++;
      ahiError += ahi.estimate() - clinical;
      absoluteAhiError += Math.abs(ahi.estimate() - clinical);
      sameSeverity += Severity.of(clinical) == Severity.of(ahi.estimate()) ? 1 : 0;
      withinInterval += clinical >= ahi.low() && clinical <= ahi.high() ? 1 : 0;
    }
  }

  void add(AccuracyCounts other) {
    minutes.add(other.minutes);
    nights.add(other.nights);
    squaredError += other.squaredError;
    nightsWithAhi += other.nightsWithAhi;
    sameSeverity += other.sameSeverity;
    withinInterval += other.withinInterval;
    ahiError += other.ahiError;
    absoluteAhiError += other.absoluteAhiError;
    Arrays.setAll(apneaByBin, i -> apneaByBin[i] + other.apneaByBin[i]);
    Arrays.setAll(normalByBin, i -> normalByBin[i] + other.normalByBin[i]);
    Arrays.setAll(surplusByTenth, i -> surplusByTenth[i] + other.surplusByTenth[i]);
  }

  /** False and true positive rates, from the highest threshold down. NaN with only one class. */
  List<double[]> roc() {
    double apnea = (double) Arrays.stream(apneaByBin).sum();
    double normal = (double) Arrays.stream(normalByBin).sum();
    List<double[]> points = new ArrayList<>(List.of(new double[2]));
    for (int bin = BINS - 1; bin >= 0; bin--) {
      double[] last = points.get(points.size() - 1);
      if (apneaByBin[bin] + normalByBin[bin] > 0) {
        points.add(
            new double[] {last[0] + normalByBin[bin] / normal, last[1] + apneaByBin[bin] / apnea});
      }
    }
    return points;
  }

  double areaUnderRoc() {
    List<double[]> roc = roc();
    return IntStream.range(1, roc.size())
        .mapToDouble(
            i -> (roc.get(i)[0] - roc.get(i - 1)[0]) * (roc.get(i)[1] + roc.get(i - 1)[1]) / 2)
        .sum();
  }

  double calibrationError() {
    return Arrays.stream(surplusByTenth).map(Math::abs).sum() / minutes.total();
  }
}
