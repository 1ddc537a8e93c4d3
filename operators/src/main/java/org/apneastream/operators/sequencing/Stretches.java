package org.apneastream.operators.sequencing;

import java.time.LocalDate;
import java.util.List;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.DeviceMinutes;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Payload;
import org.apneastream.operators.flow.Piece;
import org.apneastream.operators.flow.Report;
import org.apneastream.operators.flow.Step;
import org.apneastream.operators.flow.Stretch;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Span;

/** Sends one recording's pieces to the stages as stretches, and its reports after them. */
record Stretches(
    RecordingProgress progress, NightModels models, long nowMillis, Collector<Flow<Span>> out) {
  /** A device may pause this long between consecutive uploads and stay in its stretch. */
  private static final long LONGEST_PAUSE_MILLIS = 10 * Minutes.MILLIS;

  /**
   * The stages' state costs more than their work, so short uploads of beats gather until they cover
   * this long. The models look several times as far ahead.
   */
  private static final long BATCH_MILLIS = 3 * Minutes.MILLIS;

  /** Adds the piece to the range. A stretch ends with its night, so that it has one model. */
  void append(UploadRange range, Piece piece) throws Exception {
    Span span = piece.span();
    Origin origin = piece.origin();
    Payload payload = Payload.of(span);
    if (span.startMillis() - range.endMillis > LONGEST_PAUSE_MILLIS
        || (range.stretch != null && range.stretch.payload() != payload)) {
      close(range);
    }
    long from = range.stretch == null ? span.startMillis() : range.endMillis;
    while (from < span.endMillis()) {
      // A short pause is sent on as a span without beats.
      boolean pause = from < span.startMillis();
      LocalDate night = origin.nightAt(from);
      long to =
          Math.min(
              pause ? span.startMillis() : span.endMillis(),
              NightClock.nightEndMillis(origin.start(), origin.zone(), from));
      OpenStretch stretch = range.stretch;
      if (stretch == null || !stretch.night().equals(night)) {
        close(range);
        stretch =
            new OpenStretch(
                from, night, models.of(night, nowMillis).id(), payload, null, Motion.NONE);
      }
      // Where a clock's rounding makes two uploads overlap, the earlier has the signal. A minute's
      // score or activity may be in the later one alone.
      long minutesFrom = !pause && from == range.endMillis ? span.startMillis() : from;
      range.stretch =
          add(
              stretch,
              pause
                  ? new Beats(from, to, new long[0])
                  : span.slice(payload == Payload.SCORES ? minutesFrom : from, to),
              piece.motion().slice(minutesFrom, to));
      from = to;
    }
    range.next = piece.sequence() + 1;
    range.endMillis = Math.max(range.endMillis, span.endMillis());
  }

  private OpenStretch add(OpenStretch open, Span span, Motion motion) {
    if (open.payload() != Payload.BEATS) {
      send(open, Step.CONTINUE, List.of(span), motion);
      return open;
    }
    progress.touch(open.night());
    OpenStretch more = open.gather((Beats) span, motion);
    return more.gatheredMillis() < BATCH_MILLIS ? more : release(more, Step.CONTINUE);
  }

  private OpenStretch release(OpenStretch open, Step step) {
    send(open, step, open.beats() == null ? List.of() : List.of(open.beats()), open.motion());
    return open.emptied();
  }

  void close(UploadRange range) {
    if (range.stretch != null) {
      release(range.stretch, Step.END);
      range.stretch = null;
    }
  }

  /** Takes the stretch and returns it, with nothing gathered. */
  OpenStretch preview(OpenStretch open) {
    return release(open.beats() == null ? open : release(open, Step.CONTINUE), Step.PREVIEW);
  }

  void report(RecordingProgress.Unreported entry, boolean open) throws Exception {
    Model model = models.of(entry.night, nowMillis);
    out.collect(
        new Flow.Passing<>(
            new Report(
                progress.origin,
                entry.night,
                model.id(),
                model.ahi(),
                entry.uploads,
                entry.duplicates,
                progress.coveredMillis(entry.night),
                false,
                open,
                nowMillis)));
    progress.unreported.remove(entry);
  }

  private void send(OpenStretch open, Step step, List<Span> items, Motion motion) {
    progress.touch(open.night());
    Stretch stretch =
        new Stretch(
            progress.origin,
            progress.key,
            open.startMillis(),
            open.night(),
            models.byId(open.modelId()),
            open.payload(),
            nowMillis,
            motion,
            Minutes.firstFrom(progress.previewedUntilMillis));
    if (open.payload() != Payload.SCORES) {
      out.collect(new Flow.Chunk<>(stretch, step, items));
    } else if (!items.isEmpty() && items.get(0) instanceof ScoredMinutes scored) {
      out.collect(new Flow.Passing<>(new DeviceMinutes(stretch, scored.minutes())));
    }
  }
}
