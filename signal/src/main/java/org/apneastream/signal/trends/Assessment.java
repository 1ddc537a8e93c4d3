package org.apneastream.signal.trends;

import java.time.LocalDate;
import java.util.List;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.Severity;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link TrendRule} makes of a patient's nights.
 *
 * @param nights those that it used, oldest first
 * @param ahi their mean; null if there are none
 * @param modelChanged the first of them with today's models, if an earlier one had others
 */
public record Assessment(
    Status status,
    String reason,
    List<ValidNight> nights,
    @Nullable Ahi ahi,
    Direction direction,
    @Nullable LocalDate modelChanged) {
  /** The outcome of screening. */
  public enum Status {
    COLLECTING,
    NEGATIVE,
    BORDERLINE,
    REFER
  }

  /** Null until there are nights enough. */
  public @Nullable Severity severity() {
    return ahi == null || status == Status.COLLECTING ? null : Severity.of(ahi.estimate());
  }
}
