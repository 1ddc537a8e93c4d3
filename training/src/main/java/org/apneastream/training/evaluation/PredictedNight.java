package org.apneastream.training.evaluation;

import java.util.List;
import java.util.Objects;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.svm.PersonalSvm;
import org.apneastream.training.LabelledNight;

/**
 * What a model made of a labelled night.
 *
 * @param minutes every minute, from 0
 */
record PredictedNight(LabelledNight night, List<MinuteMargin> minutes, AhiEstimator estimator) {
  static PredictedNight of(Model model, LabelledNight night, Beats beats) {
    return new PredictedNight(night, model.method().margins(beats), model.ahi());
  }

  PredictedNight with(PersonalSvm svm) {
    return new PredictedNight(night, minutes.stream().map(svm::apply).toList(), estimator);
  }

  /** Whether the reference has an AHI of 15 or more. */
  boolean ill() {
    return night.ahiOrImplied() >= AccuracyCounts.MODERATE;
  }

  /** A night with nothing scorable counts as an estimate of 0, so that it cannot drop out. */
  Ahi ahi() {
    return Objects.requireNonNullElse(NightSummary.of(minutes, estimator).ahi(), new Ahi(0, 0, 0));
  }
}
