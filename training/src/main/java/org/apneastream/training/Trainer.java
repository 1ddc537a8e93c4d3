package org.apneastream.training;

import java.util.List;
import org.apneastream.signal.models.Method;

/** Fits one kind of method. The same nights give the same result. Safe to share between threads. */
public interface Trainer {
  /** Takes nights with both kinds of minute. */
  Method fit(List<LabelledNight> nights) throws TrainingException;
}
