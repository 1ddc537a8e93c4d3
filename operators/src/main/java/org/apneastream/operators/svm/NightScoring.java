package org.apneastream.operators.svm;

import java.util.List;
import java.util.Objects;
import org.apneastream.operators.flow.NightLabels;
import org.apneastream.operators.flow.Replacement;
import org.apneastream.operators.flow.Report;

/**
 * Publishes whole nights. When the patient's SVM changes, the nights that it applies to are
 * classified again from their stored margins, so the outcome does not depend on when the labels
 * came.
 */
record NightScoring(NightStore store, PersonalModels models) {
  void publish(Report report, SvmOutput out) throws Exception {
    NightMargins night =
        Objects.requireNonNullElseGet(store.published(report.night()), () -> emptyNight(report));
    Classifier classifier = models.classifier(night.night, night.modelId);
    List<JournalEntry> fresh = store.takeUnpublished(report.origin().id().key(), report.night());
    night.add(report.origin(), fresh);
    if (fresh.stream()
        .anyMatch(
            entry ->
                entry.airflow() == null
                    && !Objects.equals(entry.personalModel(), classifier.personalModel()))) {
      // The SVM changed before this recording was first published.
      resend(
          Objects.requireNonNull(night.track(report.origin())),
          classifier,
          report.asOfMillis(),
          out);
    }
    conclude(night, classifier, report, out);
  }

  /** The sequencer has seen to it that the journal holds nothing of this night. */
  void replace(Replacement replacement, SvmOutput out) throws Exception {
    Report report = replacement.report();
    NightMargins night = emptyNight(report);
    replacement
        .recordings()
        .forEach(share -> night.add(share.origin(), share.minutes(), share.motion()));
    NightMargins before = store.published(report.night());
    if (before != null) {
      night.keepAirflowOf(before);
    }
    Classifier classifier = models.classifier(night.night, night.modelId);
    for (NightMargins.Track track : night.tracks()) {
      resend(track, classifier, report.asOfMillis(), out);
    }
    conclude(night, classifier, report, out);
  }

  void learn(NightLabels labels, SvmOutput out) throws Exception {
    var refit = models.label(labels, store.published(labels.night()), out::reject);
    if (refit.isPresent()) {
      reclassify(refit.get(), labels.receipt().arrivalMillis(), out);
    }
  }

  private static NightMargins emptyNight(Report report) {
    return new NightMargins(report.night(), report.modelId(), report.estimator());
  }

  private void conclude(NightMargins night, Classifier classifier, Report report, SvmOutput out)
      throws Exception {
    night.open = report.open();
    store.publish(night);
    out.findings().collect(classifier.score(night, report.asOfMillis(), report));
    var refit = models.observe(night, out::reject);
    if (refit.isPresent()) {
      reclassify(refit.get(), report.asOfMillis(), out);
    }
  }

  private void reclassify(PersonalModels.Refit refit, long asOfMillis, SvmOutput out)
      throws Exception {
    for (NightMargins night : store.allPublished()) {
      Classifier classifier = refit.after().classifier(night.night, night.modelId);
      if (!classifier.equals(refit.before().classifier(night.night, night.modelId))) {
        for (NightMargins.Track track : night.tracks()) {
          resend(track, classifier, asOfMillis, out);
        }
        out.findings().collect(classifier.score(night, asOfMillis, null));
      }
    }
  }

  /** Sends what is still in the journal too, so that a stored preview never has the last word. */
  private void resend(
      NightMargins.Track track, Classifier classifier, long asOfMillis, SvmOutput out)
      throws Exception {
    long recordingKey = track.origin().id().key();
    List<JournalEntry> unpublished = store.unpublished(recordingKey, classifier.night());
    out.minutes(
        classifier, track.origin(), track.followedBy(unpublished).minutes().values(), asOfMillis);
    if (!unpublished.isEmpty()) {
      store.noteResent(recordingKey, classifier.night(), classifier.personalModel());
    }
  }
}
