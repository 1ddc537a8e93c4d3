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
record Stretches(Ledger ledger, NightModels models, long nowMillis, Collector<Flow<Span>> out) {
  /** A device may pause this long between consecutive uploads and stay in its stretch. */
  private static final long LONGEST_PAUSE_MILLIS = 10 * Minutes.MILLIS;

  /** Adds the piece to the run. A stretch ends at noon, so that it has one night and one model. */
  void append(Run run, Piece piece) throws Exception {
    Span span = piece.span();
    Origin origin = piece.origin();
    Payload payload = Payload.of(span);
    if (span.startMillis() - run.endMillis > LONGEST_PAUSE_MILLIS
        || (run.stretch != null && run.stretch.payload() != payload)) {
      close(run);
    }
    long from = run.stretch == null ? span.startMillis() : run.endMillis;
    while (from < span.endMillis()) {
      // A short pause is sent on as a span without beats.
      boolean pause = from < span.startMillis();
      LocalDate night = origin.nightAt(from);
      long to =
          Math.min(
              pause ? span.startMillis() : span.endMillis(),
              NightClock.nightEndMillis(origin.start(), origin.zone(), from));
      Run.OpenStretch stretch = run.stretch;
      if (stretch == null || !stretch.night().equals(night)) {
        close(run);
        stretch = new Run.OpenStretch(from, night, models.of(night, nowMillis).id(), payload);
        run.stretch = stretch;
      }
      send(
          stretch,
          Step.CONTINUE,
          List.of(pause ? new Beats(from, to, new long[0]) : span.slice(from, to)),
          piece.motion().slice(from, to));
      from = to;
    }
    run.next = piece.sequence() + 1;
    run.endMillis = span.endMillis();
  }

  void close(Run run) {
    if (run.stretch != null) {
      send(run.stretch, Step.END, List.of(), Motion.NONE);
      run.stretch = null;
    }
  }

  void preview(Run.OpenStretch stretch) {
    send(stretch, Step.PREVIEW, List.of(), Motion.NONE);
  }

  void report(Ledger.Unreported entry, boolean open) throws Exception {
    Model model = models.of(entry.night, nowMillis);
    out.collect(
        new Flow.Passing<>(
            new Report(
                ledger.origin,
                entry.night,
                model.id(),
                model.ahi(),
                entry.uploads,
                entry.duplicates,
                open,
                nowMillis)));
    ledger.unreported.remove(entry);
  }

  private void send(Run.OpenStretch open, Step step, List<Span> items, Motion motion) {
    ledger.touch(open.night());
    Stretch stretch =
        new Stretch(
            ledger.origin,
            ledger.key,
            open.startMillis(),
            open.night(),
            models.byId(open.modelId()),
            open.payload(),
            nowMillis,
            motion);
    if (open.payload() != Payload.SCORES) {
      out.collect(new Flow.Chunk<>(stretch, step, items));
    } else if (!items.isEmpty() && items.get(0) instanceof ScoredMinutes scored) {
      out.collect(new Flow.Passing<>(new DeviceMinutes(stretch, scored.minutes())));
    }
  }
}
