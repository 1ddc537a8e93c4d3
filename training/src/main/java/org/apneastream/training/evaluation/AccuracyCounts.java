package org.apneastream.training.evaluation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.Severity;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.trends.Assessment;
import org.apneastream.signal.trends.TrendRule;
import org.apneastream.signal.trends.ValidNight;

/** Counts over any nights, from which every measure follows. Every labelled minute counts. */
final class AccuracyCounts {
  /** The AHI from which a patient is referred. */
  static final int MODERATE = 15;

  private static final int STEADY_NIGHTS = 14;

  /** Margins from -10 to 10, in steps of 0.05. */
  private static final int BINS = 400;

  final Confusion minutes = new Confusion();
  final Confusion nights = new Confusion();
  final Confusion notCleared = new Confusion();
  double squaredError;
  double squaredChanceError;
  double intervalWidth;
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
    boolean ill = predicted.ill();
    nights.add(ill, ahi.estimate() >= MODERATE);
    notCleared.add(ill, !clearsIfSteady(ahi));
    squaredChanceError += Math.pow((ill ? 1 : 0) - ahi.chance(), 2);
    Double clinical = predicted.night().member().ahi();
    if (clinical != null) {
      nightsWithAhi++;
      intervalWidth += ahi.high() - ahi.low();
      ahiError += ahi.estimate() - clinical;
      absoluteAhiError += Math.abs(ahi.estimate() - clinical);
      sameSeverity += Severity.of(clinical) == Severity.of(ahi.estimate()) ? 1 : 0;
      withinInterval += clinical >= ahi.low() && clinical <= ahi.high() ? 1 : 0;
    }
  }

  private static boolean clearsIfSteady(Ahi ahi) {
    List<ValidNight> steady =
        IntStream.range(0, STEADY_NIGHTS)
            .mapToObj(day -> new ValidNight(LocalDate.EPOCH.plusDays(day), ahi, 0))
            .toList();
    return new TrendRule(STEADY_NIGHTS, STEADY_NIGHTS, 1, MODERATE).assess(steady).status()
        == Assessment.Status.NEGATIVE;
  }

  void add(AccuracyCounts other) {
    notCleared.add(other.notCleared);
    squaredChanceError += other.squaredChanceError;
    intervalWidth += other.intervalWidth;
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
