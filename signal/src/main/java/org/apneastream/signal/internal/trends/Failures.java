package org.apneastream.signal.internal.trends;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apneastream.signal.internal.nights.Cause;

/**
 * Nights that keep failing for one cause.
 *
 * @param failed for that cause
 * @param among the patient's latest nights
 */
public record Failures(Cause cause, int failed, int among) {
  private static final int LATEST_NIGHTS = 7;

  /** So many must fail for the one cause, and so many valid nights in a row end the matter. */
  private static final int RUN = 3;

  /** Takes all nights, oldest first. Most of the latest must have failed. */
  static Optional<Failures> in(List<KnownNight> all) {
    List<KnownNight> latest = all.subList(Math.max(0, all.size() - LATEST_NIGHTS), all.size());
    List<Cause> causes =
        latest.stream().flatMap(night -> Stream.ofNullable(night.kind().cause())).toList();
    if (2 * causes.size() <= latest.size()
        || latest.stream().skip(Math.max(0, latest.size() - RUN)).allMatch(KnownNight::valid)) {
      return Optional.empty();
    }
    return causes.stream()
        .map(cause -> new Failures(cause, Collections.frequency(causes, cause), latest.size()))
        .reduce((earlier, later) -> later.failed >= earlier.failed ? later : earlier)
        .filter(commonest -> commonest.failed >= RUN);
  }

  String words() {
    return "Of the last %s nights, %s were not valid for one cause: %s. %s"
        .formatted(among, failed, cause.words(), cause.nextStep());
  }
}
