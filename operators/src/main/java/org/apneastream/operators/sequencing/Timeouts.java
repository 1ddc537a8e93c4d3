package org.apneastream.operators.sequencing;

import java.io.Serializable;
import java.time.Duration;

/**
 * How long the sequencer waits, by the arrival clock.
 *
 * @param gap for a missing upload, before it scores what came after
 * @param silence for any upload of an unfinished recording, before it publishes a provisional night
 */
public record Timeouts(Duration gap, Duration silence) implements Serializable {
  /** For an upload that was given up, and for a silent recording to go on. */
  public static final Duration LATENESS = Duration.ofDays(7);

  /** Uploads that trail in after a night was published are gathered this long into one revision. */
  static final Duration REVISION_DELAY = Duration.ofSeconds(2);
}
