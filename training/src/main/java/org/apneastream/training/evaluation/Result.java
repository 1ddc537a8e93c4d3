package org.apneastream.training.evaluation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apneastream.signal.nights.Ahi;
import org.jspecify.annotations.Nullable;

/**
 * One line of a report, as its JSON has it.
 *
 * @param subset which nights, or which variant of the protocol
 * @param measures by {@link Measure#key}; one that the nights do not define is left out
 * @param roc false and true positive rates
 */
public record Result(
    String protocol,
    String subset,
    int minutes,
    Map<String, Estimate> measures,
    List<double[]> roc,
    List<PatientFigures> patients,
    List<NightFigures> nights) {
  private static final int RESAMPLES = 1000;

  /** A value with its 95% interval, from resampling whole patients. */
  public record Estimate(double value, double low, double high) {}

  /** One patient's share of right minutes. */
  public record PatientFigures(String patient, double accuracy) {}

  /** One night's AHI, estimated and clinical. */
  public record NightFigures(
      String patient, String recording, Ahi ahi, @Nullable Double clinicalAhi) {}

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
            .toList());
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
