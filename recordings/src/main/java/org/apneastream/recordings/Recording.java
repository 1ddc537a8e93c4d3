package org.apneastream.recordings;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import org.apneastream.signal.stages.Beats;
import org.jspecify.annotations.Nullable;

/**
 * One file's heartbeats.
 *
 * @param beats from time 0 to the recording's end
 * @param startDate on the local clock, if the file gives it
 * @param startTime likewise
 */
public record Recording(Beats beats, @Nullable LocalDate startDate, @Nullable LocalTime startTime) {
  /** Longer than the INYU's battery lasts. */
  public static final Duration LONGEST = Duration.ofDays(62);
}
