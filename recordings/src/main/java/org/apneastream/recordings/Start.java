package org.apneastream.recordings;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When a file begins on the local clock, as far as it says. */
public record Start(@Nullable LocalDate date, @Nullable LocalTime time) {
  public static final Start UNKNOWN = new Start(null, null);

  /** How far a recorder's clock may run ahead before its file counts as from the future. */
  public static final Duration CLOCK_DRIFT = Duration.ofMinutes(15);

  public static Start of(LocalDateTime moment) {
    return new Start(moment.toLocalDate(), moment.toLocalTime());
  }

  public Optional<LocalDateTime> moment() {
    return date == null || time == null ? Optional.empty() : Optional.of(date.atTime(time));
  }

  /** Both must have a date and a time. */
  public long millisUntil(Start other) {
    return Duration.between(moment().orElseThrow(), other.moment().orElseThrow()).toMillis();
  }
}
