package org.apneastream.training.evaluation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apneastream.signal.nights.Ahi;
import org.jspecify.annotations.Nullable;

/**
 * One line of a report, as its JSON has it.
 *
 * @param subset which nights, or which variant of the protocol
 * @param measures by {@link Measure#key}; one that the nights do not define is left out
 * @param roc false and true positive rates
 * @param calibration of the chance of an AHI of 15 or more, by its fifths that have nights
 */
public record Result(
    String protocol,
    String subset,
    int minutes,
    Map<String, Estimate> measures,
    List<double[]> roc,
    List<PatientFigures> patients,
    List<NightFigures> nights,
    List<ChanceGroup> calibration) {
  private static final int RESAMPLES = 1000;
  private static final int CHANCE_GROUPS = 5;

  /** A value with its 95% interval, from resampling whole patients. */
  public record Estimate(double value, double low, double high) {}

  /** One patient's share of right minutes. */
  public record PatientFigures(String patient, double accuracy) {}

  /** One night's AHI, estimated and clinical. */
  public record NightFigures(
      String patient, String recording, Ahi ahi, @Nullable Double clinicalAhi) {}

  /** Nights of like chance: its mean, and how many of them had an AHI of 15 or more. */
  public record ChanceGroup(double chance, int nights, int ill) {}

  /** Without a calibration. */
  public Result(
      String protocol,
      String subset,
      int minutes,
      Map<String, Estimate> measures,
      List<double[]> roc,
      List<PatientFigures> patients,
      List<NightFigures> nights) {
    this(protocol, subset, minutes, measures, roc, patients, nights, List.of());
  }

  static Result of(Protocol protocol, String subset, List<PredictedNight> predictions) {
    SortedMap<String, AccuracyCounts> byPatient =
        predictions.stream()
            .collect(
                Collectors.groupingBy(
                    predicted -> predicted.night().patient(),
                    TreeMap::new,
                    Collectors.collectingAndThen(Collectors.toList(), AccuracyCounts::of)));
    AccuracyCounts all = AccuracyCounts.of(predictions);
    List<AccuracyCounts> resamples = resample(List.copyOf(byPatient.values()));
    Map<String, Estimate> measures = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      double[] values =
          resamples.stream().mapToDouble(measure::of).filter(Double::isFinite).sorted().toArray();
      if (Double.isFinite(measure.of(all))) {
        measures.put(
            measure.key(),
            new Estimate(
                rounded(measure.of(all)),
                rounded(values[values.length / 40]),
                rounded(values[values.length - 1 - values.length / 40])));
      }
    }
    return new Result(
        protocol.key(),
        subset,
        (int) all.minutes.total(),
        measures,
        measures.containsKey(Measure.AUC.key())
            ? all.roc().stream()
                .map(point -> new double[] {rounded(point[0]), rounded(point[1])})
                .toList()
            : List.of(),
        byPatient.entrySet().stream()
            .map(
                patient ->
                    new PatientFigures(
                        patient.getKey(), rounded(patient.getValue().minutes.accuracy())))
            .toList(),
        predictions.stream()
            .map(
                predicted ->
                    new NightFigures(
                        predicted.night().patient(),
                        predicted.night().member().recording(),
                        predicted.ahi(),
                        predicted.night().member().ahi()))
            .toList(),
        calibration(predictions));
  }

  private static List<ChanceGroup> calibration(List<PredictedNight> predictions) {
    double[] chances = new double[CHANCE_GROUPS];
    int[] nights = new int[CHANCE_GROUPS];
    int[] ill = new int[CHANCE_GROUPS];
    for (PredictedNight predicted : predictions) {
      float chance = predicted.ahi().chance();
      int group = Math.min(CHANCE_GROUPS - 1, (int) (CHANCE_GROUPS * chance));
      chances[group] += chance;
      nights[group]++;
      ill[group] += predicted.ill() ? 1 : 0;
    }
    return IntStream.range(0, CHANCE_GROUPS)
        .filter(group -> nights[group] > 0)
        .mapToObj(
            group ->
                new ChanceGroup(rounded(chances[group] / nights[group]), nights[group], ill[group]))
        .toList();
  }

  private static List<AccuracyCounts> resample(List<AccuracyCounts> patients) {
    Random random = new Random(1);
    List<AccuracyCounts> resamples = new ArrayList<>();
    while (resamples.size() < RESAMPLES) {
      AccuracyCounts drawn = new AccuracyCounts();
      for (int i = 0; i < patients.size(); i++) {
        drawn.add(patients.get(random.nextInt(patients.size())));
      }
      resamples.add(drawn);
    }
    return resamples;
  }

  private static double rounded(double value) {
    return Math.round(value * 1e6) / 1e6;
  }

  public @Nullable Estimate get(Measure measure) {
    return measures.get(measure.key());
  }
}
