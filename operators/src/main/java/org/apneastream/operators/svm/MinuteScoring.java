package org.apneastream.operators.svm;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.operators.flow.Counted;
import org.apneastream.operators.flow.LiveMinutes;
import org.apneastream.operators.flow.Stretch;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.stages.MinuteMargin;

/** Classifies minutes as they come, sends their verdicts, and journals them for their night. */
record MinuteScoring(NightStore store, PersonalModels models) {
  void classify(Stretch stretch, List<MinuteMargin> minutes, SvmOutput out) throws Exception {
    if (minutes.isEmpty() && stretch.motion().isEmpty()) {
      return;
    }
    Classifier classifier = models.classifier(stretch.night(), stretch.model().id());
    out.minutes(
        classifier,
        stretch.origin(),
        news(stretch, minutes, night -> true, track -> track.minutes().values().stream()),
        stretch.asOfMillis());
    store.append(
        new JournalEntry(
            stretch.recordingKey(),
            stretch.night(),
            classifier.personalModel(),
            minutes,
            stretch.motion(),
            null));
    LiveMinutes live =
        new LiveMinutes(
            stretch.origin(),
            minutes.stream().map(classifier::verdict).toList(),
            stretch.motion(),
            stretch.asOfMillis());
    if (live.reachesThePresent()) {
      out.findings().collect(live);
    }
  }

  /** Counted events need no classifier. They only wait here with the night's other minutes. */
  void keep(Stretch stretch, Counted airflow, SvmOutput out) throws Exception {
    out.minutes(
        new Classifier(stretch.night(), airflow.methodId(), null),
        stretch.origin(),
        news(
            stretch,
            airflow.minutes().stream().map(AirflowMinute::verdict).toList(),
            night -> night.airflowMethod().equals(airflow.methodId()),
            track -> track.airflow().values().stream().map(AirflowMinute::verdict)),
        stretch.asOfMillis());
    store.append(
        new JournalEntry(
            stretch.recordingKey(), stretch.night(), null, List.of(), stretch.motion(), airflow));
  }

  /**
   * Leaves out the minutes that a preview has sent just as they are. Each preview ends with its
   * night being published, so they are in the store.
   */
  private List<MinuteMargin> news(
      Stretch stretch,
      List<MinuteMargin> minutes,
      Predicate<NightMargins> sameMethod,
      Function<Track, Stream<MinuteMargin>> sentOf)
      throws Exception {
    if (minutes.isEmpty() || minutes.get(0).minute() >= stretch.previewedMinutes()) {
      return minutes;
    }
    NightMargins night = store.published(stretch.night());
    Track published =
        night == null || !sameMethod.test(night) ? null : night.track(stretch.origin());
    if (published == null) {
      return minutes;
    }
    Track latest = published.followedBy(store.unpublished(stretch.recordingKey(), stretch.night()));
    Set<MinuteMargin> sent = sentOf.apply(latest).collect(Collectors.toSet());
    return minutes.stream().filter(minute -> !sent.contains(minute)).toList();
  }
}
