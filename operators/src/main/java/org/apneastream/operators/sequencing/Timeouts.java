package org.apneastream.operators.sequencing;

import java.io.Serializable;
import java.time.Duration;
import org.apneastream.schemas.Rules;

/**
 * How long the sequencer waits, by the arrival clock.
 *
 * @param gap for a missing upload, before it scores what came after
 * @param silence for any upload of an unfinished recording, before it publishes a provisional night
 * @param sighting between two sightings of a device that keeps sending
 */
public record Timeouts(Duration gap, Duration silence, Duration sighting) implements Serializable {
  /** For an upload that was given up, and for a silent recording to go on. */
  public static final Duration LATENESS = Duration.ofDays(7);

  /** A final recording or an erased patient is remembered until any upload would be too old. */
  static final Duration MEMORY = Rules.OLDEST_UPLOAD.plus(LATENESS);

  /** Uploads that trail in after a night was published are gathered this long into one revision. */
  static final Duration REVISION_DELAY = Duration.ofSeconds(2);
}
