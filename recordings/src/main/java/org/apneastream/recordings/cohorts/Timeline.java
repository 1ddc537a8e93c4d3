package org.apneastream.recordings.cohorts;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apneastream.schemas.Rules;
import org.apneastream.signal.stages.Quality;
import org.apneastream.signal.svm.Reference;
import org.apneastream.signal.svm.Suggestions;
import org.jspecify.annotations.Nullable;

/** A stored night's minutes, as far as labelling it needs them. */
public record Timeline(
    boolean counted,
    boolean provisional,
    boolean valid,
    Instant asOf,
    Instant start,
    String timeZone,
    String qualities,
    byte[] probabilitiesPercent) {

  /** The minutes that are best to score, in order. */
  public List<Integer> suggestions() {
    SortedMap<Integer, Integer> percent = new TreeMap<>();
    for (int minute = 0; minute < qualities.length(); minute++) {
      if (qualities.charAt(minute) == Quality.OK.letter()) {
        percent.put(minute, (int) probabilitiesPercent[minute]);
      }
    }
    return Suggestions.pick(percent, Suggestions.USUAL_COUNT);
  }

  /** Why the job could not learn from this, or null. The job has no way to answer the sender. */
  public @Nullable String misfit(Reference reference, Instant minuteZero) {
    if (asOf.plus(Rules.NIGHT_HISTORY).isBefore(Instant.now())) {
      return "it arrived over "
          + Rules.NIGHT_HISTORY.toDays()
          + " days ago, and the job no longer has its minutes";
    }
    if (counted) {
      return "its AHI is counted in airflow, from which the patient's model does not learn";
    }
    if (provisional) {
      return null;
    }
    if (reference instanceof Reference.Scored scored) {
      return scored.overrun(
          (int) Duration.between(minuteZero.truncatedTo(ChronoUnit.MINUTES), start).toMinutes()
              + qualities.length());
    }
    return valid ? null : "an AHI needs a night of four scorable hours";
  }
}
