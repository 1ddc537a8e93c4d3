package org.apneastream.training.evaluation;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.svm.Evidence;
import org.apneastream.signal.svm.PersonalSvm;
import org.apneastream.signal.svm.Reference;
import org.apneastream.signal.svm.Suggestions;
import org.jspecify.annotations.Nullable;

/** What a patient's own SVM learns from, and so makes of their later nights. */
enum Personalising {
  NOTHING("no personal SVM"),
  FIRST_AHI("first night's AHI"),
  SUGGESTED_MINUTES("30 minutes scored"),
  FIRST_NIGHT("first night scored"),
  TESTED_NIGHTS("tested nights scored");

  final String description;

  Personalising(String description) {
    this.description = description;
  }

  /** Takes one patient's nights in order, and returns all but the first. */
  List<PredictedNight> laterNights(List<PredictedNight> nights) {
    List<PredictedNight> later = nights.subList(1, nights.size());
    Evidence evidence = new Evidence();
    for (PredictedNight taught : this == TESTED_NIGHTS ? later : nights.subList(0, 1)) {
      Reference reference = reference(taught);
      if (reference != null && reference.misfit(taught.minutes(), taught.estimator()) == null) {
        evidence.add(reference, taught.minutes(), taught.estimator());
      }
    }
    PersonalSvm svm = evidence.fit();
    return later.stream().map(night -> night.with(svm)).toList();
  }

  private @Nullable Reference reference(PredictedNight predicted) {
    SortedMap<Integer, Boolean> labels = new TreeMap<>(predicted.night().apnea());
    Double ahi = predicted.night().member().ahi();
    return switch (this) {
      case NOTHING -> null;
      case FIRST_AHI -> ahi == null ? null : new Reference.Measured(ahi.floatValue());
      case FIRST_NIGHT, TESTED_NIGHTS -> Reference.Scored.of(labels);
      case SUGGESTED_MINUTES -> {
        SortedMap<Integer, Integer> percent = new TreeMap<>();
        predicted.minutes().stream()
            .filter(MinuteMargin::scorable)
            .forEach(minute -> percent.put(minute.minute(), minute.percent()));
        labels.keySet().retainAll(Suggestions.pick(percent, Suggestions.USUAL_COUNT));
        yield Reference.Scored.of(labels);
      }
    };
  }
}
