package org.apneastream.testing;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * The moment and the seed that the tests' fleets start from. Nights end at noon, so a fleet differs
 * with the time of day. {@link FailureNote} prints both, and {@code -Dclock} and {@code -Dseed} set
 * them.
 */
public final class FleetClock {
  /** The same throughout a run. */
  @SuppressWarnings("TimeInStaticInitializer")
  public static final Instant NOW = parse(System.getProperty("clock"), Instant.now());

  /** For the fleets that are broken on purpose, whose results no test spells out. */
  public static final long SEED = Long.parseLong(System.getProperty("seed", "1"));

  private FleetClock() {}

  /** Takes an instant, or a time of day in UTC for the last time that it was so late. */
  static Instant parse(@Nullable String text, Instant now) {
    if (text == null) {
      return now.truncatedTo(ChronoUnit.SECONDS);
    }
    if (text.contains("T")) {
      return Instant.parse(text);
    }
    Instant today = now.atOffset(ZoneOffset.UTC).with(LocalTime.parse(text)).toInstant();
    return today.isAfter(now) ? today.minus(Duration.ofDays(1)) : today;
  }
}
