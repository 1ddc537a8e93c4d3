package org.apneastream.operators.svm;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apneastream.operators.flow.Counted;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Report;
import org.apneastream.operators.flow.ScoredNight;
import org.apneastream.operators.internal.messages.Symbols;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.MinuteResults;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.svm.PersonalSvm;
import org.jspecify.annotations.Nullable;

/** Gives one night's verdicts: the patient's own SVM's if there is one, else the population's. */
record Classifier(LocalDate night, String modelId, @Nullable PersonalSvm svm) {

  @Nullable String personalModel() {
    return svm == null ? null : svm.id();
  }

  MinuteResults results(Origin origin, Collection<MinuteMargin> minutes, long asOfMillis) {
    List<MinuteResult> results = new ArrayList<>(minutes.size());
    for (MinuteMargin minute : minutes) {
      MinuteMargin verdict = verdict(minute);
      results.add(
          new MinuteResult(
              verdict.minute(),
              verdict.apnea(),
              Symbols.of(verdict.quality()),
              verdict.probability(),
              verdict.hasRs() ? verdict.rsScore() : null,
              verdict.heartRateBpm()));
    }
    return new MinuteResults(
        origin.patient(),
        origin.device(),
        origin.recording(),
        origin.start(),
        night,
        modelId,
        personalModel(),
        Instant.ofEpochMilli(asOfMillis),
        results);
  }

  ScoredNight score(NightMargins margins, long asOfMillis, @Nullable Report report) {
    Timeline timeline = margins.timeline();
    return new ScoredNight(
        margins.counted().stream().map(Track::origin).toList(),
        night,
        modelId,
        margins.estimator,
        personalModel(),
        margins.startEpochMinute(),
        timeline.minutes().stream().map(this::verdict).toList(),
        new Counted(margins.airflowMethod(), timeline.airflow()),
        asOfMillis,
        report,
        timeline.circumstances());
  }

  MinuteMargin verdict(MinuteMargin minute) {
    return svm == null ? minute : svm.apply(minute);
  }
}
