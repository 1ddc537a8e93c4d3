package org.apneastream.training.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.stages.Beats;
import org.apneastream.training.Faults;
import org.apneastream.training.Folds;
import org.apneastream.training.LabelledNight;
import org.apneastream.training.Parallel;
import org.apneastream.training.Training;
import org.apneastream.training.TrainingException;

/** Runs protocols on a set of nights. No night is tested on a population model that it trained. */
public final class Evaluation {
  private static final int FOLDS = 5;

  private final Training training;
  private final List<LabelledNight> nights;
  private final List<LabelledNight> learning;
  private final List<List<LabelledNight>> returningPatients;
  private final Folds folds;
  private final Consumer<String> progress;

  /** By fold, once a protocol has needed them. */
  private List<Model> foldModels = List.of();

  /** The training fits a model afresh for each test. */
  public Evaluation(Training training, List<LabelledNight> nights, Consumer<String> progress) {
    this.nights = nights;
    this.progress = progress;
    this.training = training;
    learning = where(nights, night -> !night.forReporting());
    returningPatients =
        grouped(nights, LabelledNight::patient).stream().filter(own -> own.size() > 1).toList();
    folds = Folds.of(nights, FOLDS);
  }

  /** A finished model's results on every night, by cohort and over all. */
  public static List<Result> asGiven(Model model, List<LabelledNight> nights) {
    return byCohort(Protocol.AS_GIVEN, score(nights, night -> model));
  }

  /** Whether the nights have what the protocol {@link Protocol#needs}. */
  public boolean allows(Protocol protocol) {
    boolean severalPatients = learning.stream().map(folds::of).distinct().count() > 1;
    return switch (protocol) {
      case CHALLENGE -> learning.size() < nights.size();
      case PATIENT_AGNOSTIC -> !returningPatients.isEmpty();
      case PATIENT_SPECIFIC, PATIENT_IDEAL -> !returningPatients.isEmpty() && severalPatients;
      case PATIENTS_LEFT_OUT -> severalPatients;
      case HOSPITALS_LEFT_OUT -> grouped(learning, LabelledNight::cohort).size() > 1;
      case AS_GIVEN -> false;
    };
  }

  /** Takes a protocol that it {@link #allows}. */
  public List<Result> run(Protocol protocol) throws TrainingException {
    return switch (protocol) {
      case CHALLENGE -> challenge();
      case PATIENT_AGNOSTIC -> agnostic();
      case PATIENT_SPECIFIC ->
          personal(
              protocol,
              strangers(),
              Personalising.NOTHING,
              Personalising.FIRST_AHI,
              Personalising.SUGGESTED_MINUTES,
              Personalising.FIRST_NIGHT);
      case PATIENT_IDEAL -> personal(protocol, strangers(), Personalising.TESTED_NIGHTS);
      case PATIENTS_LEFT_OUT -> withFaults(protocol, learning, strangers());
      case HOSPITALS_LEFT_OUT -> hospitals();
      case AS_GIVEN -> throw new IllegalArgumentException("it needs " + protocol.needs());
    };
  }

  private List<Result> challenge() throws TrainingException {
    Model model = train("the learning nights", learning);
    return withFaults(
        Protocol.CHALLENGE, where(nights, LabelledNight::forReporting), night -> model);
  }

  /** Also shows what a patient's SVM adds to a model that has learnt their first night already. */
  private List<Result> agnostic() throws TrainingException {
    Model model =
        train(
            "each patient's first night",
            grouped(nights, LabelledNight::patient).stream().map(own -> own.get(0)).toList());
    return personal(
        Protocol.PATIENT_AGNOSTIC,
        night -> model,
        Personalising.NOTHING,
        Personalising.SUGGESTED_MINUTES,
        Personalising.FIRST_NIGHT);
  }

  private List<Result> personal(
      Protocol protocol, Function<LabelledNight, Model> models, Personalising... ways) {
    List<List<PredictedNight>> patients =
        returningPatients.stream().map(own -> score(own, models)).toList();
    return Arrays.stream(ways)
        .map(
            way ->
                Result.of(
                    protocol,
                    way.description,
                    patients.stream().flatMap(own -> way.laterNights(own).stream()).toList()))
        .toList();
  }

  private List<Result> hospitals() throws TrainingException {
    List<String> cohorts = learning.stream().map(LabelledNight::cohort).distinct().toList();
    List<Model> models =
        Parallel.map(
            cohorts,
            cohort ->
                train(
                    "all but " + cohort,
                    folds.strangersTo(
                        where(learning, night -> night.cohort().equals(cohort)), learning)));
    return byCohort(
        Protocol.HOSPITALS_LEFT_OUT,
        score(learning, night -> models.get(cohorts.indexOf(night.cohort()))));
  }

  /** For each night, a model that never saw its patient. */
  private Function<LabelledNight, Model> strangers() throws TrainingException {
    if (foldModels.isEmpty()) {
      foldModels =
          Parallel.map(
              IntStream.range(0, FOLDS).boxed().toList(),
              fold ->
                  train(
                      "all but fold %s of %s".formatted(fold + 1, FOLDS),
                      folds.allBut(fold, learning)));
    }
    return night -> foldModels.get(folds.of(night));
  }

  private Model train(String what, List<LabelledNight> from) throws TrainingException {
    progress.accept("Training on " + what);
    try {
      return training.train(from, step -> {});
    } catch (TrainingException e) {
      throw new TrainingException("training on " + what + ": " + e.getMessage());
    }
  }

  private static List<Result> withFaults(
      Protocol protocol, List<LabelledNight> tested, Function<LabelledNight, Model> models) {
    List<Result> results = byCohort(protocol, score(tested, models));
    results.add(
        Result.of(
            protocol,
            "2% missed, 2% extra beats",
            score(
                tested,
                models,
                beats -> Faults.missedAndExtra(beats, 0.02, new Random(beats.count())))));
    results.add(
        Result.of(
            protocol,
            "10 ms jitter",
            score(tested, models, beats -> Faults.moved(beats, 10, 0, new Random(beats.count())))));
    return results;
  }

  private static List<Result> byCohort(Protocol protocol, List<PredictedNight> predictions) {
    List<Result> results = new ArrayList<>();
    for (List<PredictedNight> cohort :
        grouped(predictions, predicted -> predicted.night().cohort())) {
      results.add(Result.of(protocol, cohort.get(0).night().cohort(), cohort));
    }
    if (results.size() > 1) {
      results.add(Result.of(protocol, "all cohorts", predictions));
    }
    return results;
  }

  private static List<PredictedNight> score(
      List<LabelledNight> tested, Function<LabelledNight, Model> models) {
    return score(tested, models, UnaryOperator.identity());
  }

  private static List<PredictedNight> score(
      List<LabelledNight> tested,
      Function<LabelledNight, Model> models,
      UnaryOperator<Beats> faults) {
    return tested.parallelStream()
        .map(night -> PredictedNight.of(models.apply(night), night, faults.apply(night.beats())))
        .toList();
  }

  private static List<LabelledNight> where(
      List<LabelledNight> from, Predicate<LabelledNight> test) {
    return from.stream().filter(test).toList();
  }

  private static <T> List<List<T>> grouped(List<T> items, Function<T, String> key) {
    return List.copyOf(
        items.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
