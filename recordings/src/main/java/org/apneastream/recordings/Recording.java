package org.apneastream.recordings;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.ecg.BeatDetector;
import org.apneastream.signal.stages.Beats;
import org.jspecify.annotations.Nullable;

/**
 * One file's heartbeats or ECG.
 *
 * @param trace from time 0 to the recording's end; never empty
 * @param startDate on the local clock, if the file gives it
 * @param startTime likewise
 */
public record Recording(Trace trace, @Nullable LocalDate startDate, @Nullable LocalTime startTime) {
  /** Longer than the INYU's battery lasts. */
  public static final Duration LONGEST = Duration.ofDays(62);

  /** Those that the file lists, or that the detector finds in its ECG. */
  public Beats beats() throws BadFileException {
    BeatDetector detector = new BeatDetector();
    List<Beats> found = new ArrayList<>();
    trace.forEachSpan(span -> detector.accept(span, found));
    detector.finish(found);
    return Beats.join(found);
  }
}
