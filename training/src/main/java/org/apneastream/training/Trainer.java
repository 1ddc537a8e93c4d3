package org.apneastream.training;

import java.util.List;
import org.apneastream.signal.models.Lomb2016;
import org.apneastream.signal.models.Method;
import org.apneastream.signal.models.Surrel2018;

/** Fits one kind of method. The same nights give the same result. Safe to share between threads. */
public interface Trainer {
  /** Takes nights with both kinds of minute. */
  Method fit(List<LabelledNight> nights) throws TrainingException;

  /** Takes one of {@link Model#SHIPPED}. */
  static Trainer of(String kind) {
    return switch (kind) {
      case Surrel2018.KIND -> new LinearTrainer(Surrel2018.unfitted());
      case Lomb2016.KIND -> new LinearTrainer(Lomb2016.unfitted());
      default -> new FilterbankFit()::fit;
    };
  }
}
