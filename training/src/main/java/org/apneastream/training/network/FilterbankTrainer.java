package org.apneastream.training.network;

import java.util.List;
import org.apneastream.signal.models.Filterbank;
import org.apneastream.signal.models.Method;
import org.apneastream.training.LabelledNight;
import org.apneastream.training.Trainer;
import org.apneastream.training.TrainingException;

/**
 * Fits the filter-bank model.
 *
 * @deprecated use {@link Trainer#of} with {@link Filterbank#KIND}
 */
@Deprecated
public final class FilterbankTrainer implements Trainer {
  private final Trainer trainer = Trainer.of(Filterbank.KIND);

  @Override
  public Method fit(List<LabelledNight> nights) {
    try {
      return trainer.fit(nights);
    } catch (TrainingException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
