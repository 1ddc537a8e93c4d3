package org.apneastream.signal.svm;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.stages.MinuteMargin;

/** Gathers the references on one patient's nights, which one population model scored. */
public final class Evidence {
  private final List<Example> examples = new ArrayList<>();
  private final DoubleSummaryStatistics shifts = new DoubleSummaryStatistics();

  /** Takes a reference that fits its night. */
  public Evidence add(Reference reference, List<MinuteMargin> night, AhiEstimator estimator) {
    if (reference instanceof Reference.Scored scored) {
      examples.addAll(scored.examples(night));
    } else {
      shifts.accept(((Reference.Measured) reference).shift(night, estimator));
    }
    return this;
  }

  /** Measured AHIs move the model that the SVM starts from; scored minutes then train it. */
  public PersonalSvm fit() {
    return PersonalSvm.fit(examples, shifts.getAverage());
  }
}
