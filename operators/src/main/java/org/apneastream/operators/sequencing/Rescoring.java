package org.apneastream.operators.sequencing;

import java.util.HashMap;
import java.util.Map;
import org.apneastream.operators.flow.Replacement;
import org.apneastream.operators.flow.Report;
import org.apneastream.operators.flow.Rescored;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.avro.RejectionReason;

/** Decides whether a night that has been scored again may replace the job's own. */
record Rescoring(SequencerState state) {
  /** Gives the night its new model, or throws and changes nothing. */
  Replacement adopt(Rescored night) throws Exception {
    if (!state.models.isPublished(night.modelId())) {
      throw new BadMessageException(
          RejectionReason.UNSUPPORTED, "the model " + night.modelId() + " has not been published");
    }
    Map<Long, RecordingProgress> recordings = new HashMap<>();
    state.resting.values().forEach(progress -> recordings.put(progress.key, progress));
    OpenRecordings open = state.open.value();
    if (open != null) {
      // A recording that has been reopened also has an older progress at rest.
      open.recordings.forEach(progress -> recordings.put(progress.key, progress));
    }
    if (recordings.values().stream().anyMatch(progress -> progress.isBusyWith(night.night()))) {
      throw new BadMessageException(
          RejectionReason.CONFLICT, "the night is still provisional; rescore it once it is final");
    }
    long coveredMillis =
        recordings.values().stream()
            .mapToLong(progress -> progress.coveredMillis(night.night()))
            .sum();
    if (coveredMillis == 0 || coveredMillis != night.coveredMillis()) {
      throw new BadMessageException(
          RejectionReason.CONFLICT,
          "the night was scored again from other uploads than the job has: some have expired from Kafka, or have only just come");
    }
    if (night.airflow() && !state.models.remembers(night.night())) {
      throw new BadMessageException(
          RejectionReason.TOO_LATE,
          "the night has airflow, and is over " + Lifetimes.NIGHT_HISTORY.toDays() + " days old");
    }
    state.models.choose(night.night(), night.modelId());
    return new Replacement(
        new Report(
            night.recordings().get(0).origin(),
            night.night(),
            night.modelId(),
            state.models.byId(night.modelId()).ahi(),
            night.uploads(),
            night.duplicates(),
            coveredMillis,
            true,
            false,
            night.receipt().arrivalMillis()),
        night.recordings());
  }
}
