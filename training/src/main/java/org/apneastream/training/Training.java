package org.apneastream.training;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apneastream.signal.models.Method;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.rhythm.Intervals;
import org.apneastream.signal.rhythm.Rhythm;
import org.apneastream.signal.stages.Quality;
import org.apneastream.training.internal.Rounding;

/**
 * Fits whole models of one kind: the method, and then its AHI curve on nights that it never saw.
 */
public final class Training {
  private static final int AHI_FOLDS = 3;

  private final String kind;
  private final Trainer trainer;

  /** Takes one of {@link Model#SHIPPED}. */
  public Training(String kind) {
    this(kind, Trainer.of(kind));
  }

  /** The model is named after the kind. */
  public Training(String kind, Trainer trainer) {
    this.kind = kind;
    this.trainer = trainer;
  }

  /** Leaves out the nights that are {@link LabelledNight#forReporting}. */
  public Model train(List<LabelledNight> offered, Consumer<String> progress)
      throws TrainingException {
    List<LabelledNight> nights = offered.stream().filter(night -> !night.forReporting()).toList();
    if (nights.isEmpty()) {
      throw new TrainingException(
          "there are no nights to learn from, without the x records and the tested patients");
    }
    if (!hasBothKinds(nights)) {
      throw TrainingException.lacking(!hasScorable(nights, true));
    }
    // Fold -1 holds out nothing. A fold that cannot be held out falls back on it.
    Folds folds = Folds.of(nights, AHI_FOLDS);
    List<Integer> usable =
        IntStream.range(-1, AHI_FOLDS)
            .filter(fold -> hasBothKinds(folds.allBut(fold, nights)))
            .boxed()
            .toList();
    AtomicInteger done = new AtomicInteger();
    List<Method> fitted =
        Parallel.map(
            usable,
            fold -> {
              Method method = trainer.fit(folds.allBut(fold, nights));
              progress.accept("Fitted %s of %s".formatted(done.incrementAndGet(), usable.size()));
              return method;
            });
    AhiFit ahi = new AhiFit();
    for (LabelledNight night : nights) {
      ahi.add(
          night, fitted.get(Math.max(0, usable.indexOf(folds.of(night)))).margins(night.beats()));
    }
    String cohorts =
        nights.stream().map(LabelledNight::cohort).distinct().collect(Collectors.joining(", "));
    return Model.of(
        kind,
        "%s: %s nights, %s minutes"
            .formatted(
                cohorts,
                nights.size(),
                nights.stream().mapToInt(night -> night.apnea().size()).sum()),
        fitted.get(0),
        ahi.fit());
  }

  private static boolean hasBothKinds(List<LabelledNight> nights) {
    return hasScorable(nights, true) && hasScorable(nights, false);
  }

  /** Whether any scorable minute has this label. */
  private static boolean hasScorable(List<LabelledNight> nights, boolean apnea) {
    for (LabelledNight night : nights) {
      for (Map.Entry<Integer, Boolean> label : night.apnea().entrySet()) {
        if (label.getValue() == apnea
            && Rhythm.of(new Intervals(night.beats(), label.getKey())) == Quality.OK) {
          return true;
        }
      }
    }
    return false;
  }

  /** Rounds a fitted number as the shipped trainers do, to four digits. */
  public static float rounded(double value) {
    return Rounding.toFourDigits(value);
  }
}
