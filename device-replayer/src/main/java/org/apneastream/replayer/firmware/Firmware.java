package org.apneastream.replayer.firmware;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apneastream.signal.ecg.BeatDetector;
import org.apneastream.signal.sampling.SparseEcg;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Span;
import org.jspecify.annotations.Nullable;

/**
 * Turns one recording's signal into what the device stores (Surrel et al. 2018, section II-B), with
 * the classes that the job's operators run.
 */
public final class Firmware {
  private final FirmwareSettings settings;
  private final @Nullable BeatDetector detector;
  private final @Nullable DeviceScorer scorer;
  private final @Nullable Function<Samples, SparseEcg> sampler;

  /** The start is by the device's clock. */
  public Firmware(FirmwareSettings settings, Instant start, ZoneId zone) {
    this.settings = settings;
    sampler = settings.sampling().sampler().orElse(null);
    detector = settings.delineate() && settings.mode() != Mode.ECG ? new BeatDetector() : null;
    scorer =
        settings.mode() == Mode.SCORES ? new DeviceScorer(settings.model(), start, zone) : null;
  }

  /**
   * Takes the next span. What it returns adjoins what it returned before, and lags the input until
   * the last.
   */
  public Span process(Span sensed, boolean last) {
    Span made = sensed;
    if (detector != null) {
      List<Beats> found = new ArrayList<>();
      detector.accept(sensed, found);
      if (last) {
        detector.finish(found);
      }
      if (found.isEmpty()) {
        return nothingAt(sensed.startMillis());
      }
      made = Beats.join(found);
    }
    return scorer == null ? made : scorer.next((Beats) made, last);
  }

  /** Takes the spans that {@link #process} has made, in order. */
  public Stored store(Span span) {
    return new Stored(
        span,
        settings.sampling(),
        sampler != null && span instanceof Samples ecg ? sampler.apply(ecg) : null);
  }

  /** A span of no length. */
  public Span nothingAt(long millis) {
    return scorer == null
        ? new Beats(millis, millis, new long[0])
        : new ScoredMinutes(millis, millis, settings.model().id(), List.of());
  }
}
