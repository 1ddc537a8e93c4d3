package org.apneastream.signal.internal.trends;

import java.util.List;
import java.util.StringJoiner;
import org.apneastream.signal.internal.nights.Cause;
import org.apneastream.signal.trends.Assessment;
import org.apneastream.signal.trends.TrendRule;
import org.jspecify.annotations.Nullable;

/**
 * All that a patient's nights come to.
 *
 * @param reason says all three parts in words, for a reader who has nothing else
 */
public record Standing(
    Screening screening,
    @Nullable TherapySummary therapy,
    @Nullable Failures failures,
    String reason) {
  /** Takes all nights, oldest first. */
  public static Standing of(TrendRule rule, List<KnownNight> all) {
    Screening screening = Screening.of(rule, all);
    TherapySummary therapy = TherapySummary.of(rule, all).orElse(null);
    Failures failures = Failures.in(all).orElse(null);
    Basis basis = screening.basis();
    Cause lastCause = all.isEmpty() ? null : all.get(all.size() - 1).kind().cause();

    StringJoiner reason = new StringJoiner(" ");
    reason.add(
        basis == null && therapy != null
            ? "Every valid night was on therapy, so none shows whether the patient has apnea without it."
            : screening.assessment().reason());
    if (basis != null) {
      reason.add("The AHI is %s, without therapy.".formatted(basis.words()));
    }
    if (therapy != null) {
      reason.add(therapy.words());
    }
    if (failures != null) {
      reason.add(failures.words());
    } else if (lastCause != null
        && screening.assessment().status() == Assessment.Status.COLLECTING) {
      reason.add("The last night was not valid: %s.".formatted(lastCause.words()));
    }
    return new Standing(screening, therapy, failures, reason.toString());
  }
}
