package org.apneastream.operators.svm;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.apneastream.operators.flow.NightLabels;
import org.apneastream.operators.flow.Replacement;
import org.apneastream.operators.flow.Report;
import org.jspecify.annotations.Nullable;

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
    conclude(night, report, out);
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
      night.keepRestOf(before);
    }
    Classifier classifier = models.classifier(night.night, night.modelId);
    for (Track track : night.tracks()) {
      resend(track, classifier, report.asOfMillis(), out);
    }
    conclude(night, report, out);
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

  private void conclude(NightMargins night, Report report, SvmOutput out) throws Exception {
    night.open = report.open();
    NightMargins before =
        NoonSleep.mayBeginAsleep(night) ? store.published(night.night.minusDays(1)) : null;
    if (before != null) {
      settle(before, () -> NoonSleep.settle(before, night), report.asOfMillis(), out);
    }
    NightMargins after =
        NoonSleep.mayEndAsleep(night) ? store.published(night.night.plusDays(1)) : null;
    if (after != null) {
      settle(after, () -> NoonSleep.settle(night, after), report.asOfMillis(), out);
    }
    announce(night, report.asOfMillis(), report, out);
  }

  /** Publishes a neighbouring night again if the step changes it. */
  private void settle(NightMargins neighbour, Runnable step, long asOfMillis, SvmOutput out)
      throws Exception {
    ByteBuffer was = neighbour.content();
    step.run();
    if (!neighbour.content().equals(was)) {
      announce(neighbour, asOfMillis, null, out);
    }
  }

  private void announce(NightMargins night, long asOfMillis, @Nullable Report report, SvmOutput out)
      throws Exception {
    store.publish(night);
    out.findings()
        .collect(models.classifier(night.night, night.modelId).score(night, asOfMillis, report));
    var refit = models.observe(night, out::reject);
    if (refit.isPresent()) {
      reclassify(refit.get(), asOfMillis, out);
    }
  }

  private void reclassify(PersonalModels.Refit refit, long asOfMillis, SvmOutput out)
      throws Exception {
    for (NightMargins night : store.allPublished()) {
      Classifier classifier = refit.after().classifier(night.night, night.modelId);
      if (!classifier.equals(refit.before().classifier(night.night, night.modelId))) {
        for (Track track : night.tracks()) {
          resend(track, classifier, asOfMillis, out);
        }
        out.findings().collect(classifier.score(night, asOfMillis, null));
      }
    }
  }

  /** Sends what is still in the journal too, so that a stored preview never has the last word. */
  private void resend(Track track, Classifier classifier, long asOfMillis, SvmOutput out)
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
