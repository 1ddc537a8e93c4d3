package org.apneastream.replayer.patients;

import java.time.Duration;
import java.util.OptionalDouble;

/**
 * One night's sleep.
 *
 * @param name the recording's
 */
public record Sleep(String name, long durationMillis, Heart heart, boolean onTherapy) {
  /** It fits between 13:00 and 11:00, also when the clocks go forward. */
  static final Duration LONGEST = Duration.ofHours(21);

  /** The events an hour that a synthetic night was made with; empty for a recorded one. */
  public OptionalDouble trueAhi() {
    return heart instanceof SyntheticHeart synthetic
        ? OptionalDouble.of(synthetic.eventsBefore(durationMillis) * 3_600_000.0 / durationMillis)
        : OptionalDouble.empty();
  }
}
