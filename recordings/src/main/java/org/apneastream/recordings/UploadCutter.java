package org.apneastream.recordings;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apneastream.schemas.avro.BeatSeries;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.stages.Beats;

/** Cuts one recording's beats into numbered uploads. */
public final class UploadCutter {
  /** What every upload of the recording says of itself. */
  public record Sender(
      String patient,
      String cohort,
      String site,
      String device,
      String recording,
      Instant start,
      ZoneId zone) {}

  private final Sender sender;
  private int sequence;

  public UploadCutter(Sender sender) {
    this.sender = sender;
  }

  /** Cuts a whole recording into uploads of this length, and a shorter last one. */
  public static List<Upload> cut(Sender sender, Beats beats, Duration length) {
    UploadCutter cutter = new UploadCutter(sender);
    List<Upload> uploads = new ArrayList<>();
    for (long from = beats.startMillis(); from < beats.endMillis(); from += length.toMillis()) {
      long to = Math.min(beats.endMillis(), from + length.toMillis());
      uploads.add(cutter.next(beats.slice(from, to), to == beats.endMillis()));
    }
    return uploads;
  }

  /** Makes the next upload. */
  public Upload next(Beats span, boolean last) {
    List<Integer> intervals = new ArrayList<>(span.count());
    long previous = span.startMillis();
    for (long time : span.timesMillis()) {
      intervals.add(Math.toIntExact(time - previous));
      previous = time;
    }
    List<Float> amplitudes =
        span.hasAmplitudes()
            ? Arrays.stream(span.rsMicrovolts()).mapToObj(value -> (float) value).toList()
            : List.of();
    return new Upload(
        sender.patient,
        sender.cohort,
        sender.site,
        sender.device,
        sender.recording,
        sender.start,
        sender.zone.getId(),
        sequence++,
        last,
        span.startMillis(),
        Math.toIntExact(span.endMillis() - span.startMillis()),
        null,
        List.of(),
        new BeatSeries(intervals, amplitudes));
  }
}
