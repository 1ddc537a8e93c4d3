package org.apneastream.operators.sequencing;

import java.time.LocalDate;
import java.util.List;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Piece;
import org.apneastream.operators.flow.Report;
import org.apneastream.operators.flow.Step;
import org.apneastream.operators.flow.Stretch;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;

/** Sends one recording's pieces to the stages as stretches, and its reports after them. */
record Stretches(Ledger ledger, NightModels models, long nowMillis, Collector<Flow<Beats>> out) {
  /** A device may pause this long between consecutive uploads and stay in its stretch. */
  private static final long LONGEST_PAUSE_MILLIS = 10 * Minutes.MILLIS;

  /** Adds the piece to the run. A stretch ends at noon, so that it has one night and one model. */
  void append(Run run, Piece piece) throws Exception {
    Beats beats = piece.beats();
    Origin origin = piece.origin();
    if (beats.startMillis() - run.endMillis > LONGEST_PAUSE_MILLIS) {
      close(run);
    }
    // A short pause is sent on as a span without beats.
    long from = run.stretch == null ? beats.startMillis() : run.endMillis;
    while (from < beats.endMillis()) {
      LocalDate night = origin.nightAt(from);
      long noon = origin.firstMinuteOf(night.plusDays(1)) * Minutes.MILLIS;
      // Where a zone's clock goes back over noon, the next night can seem to have begun already.
      long to =
          Math.min(beats.endMillis(), Math.max(noon, Minutes.firstFrom(from + 1) * Minutes.MILLIS));
      Run.OpenStretch stretch = run.stretch;
      if (stretch == null || !stretch.night().equals(night)) {
        close(run);
        stretch = new Run.OpenStretch(from, night, models.of(night, nowMillis).id());
        run.stretch = stretch;
      }
      send(stretch, Step.CONTINUE, List.of(beats.slice(from, to)));
      from = to;
    }
    run.next = piece.sequence() + 1;
    run.endMillis = beats.endMillis();
  }

  void close(Run run) {
    if (run.stretch != null) {
      send(run.stretch, Step.END, List.of());
      run.stretch = null;
    }
  }

  void preview(Run.OpenStretch stretch) {
    send(stretch, Step.PREVIEW, List.of());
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

  private void send(Run.OpenStretch open, Step step, List<Beats> items) {
    ledger.touch(open.night());
    Stretch stretch =
        new Stretch(
            ledger.origin,
            ledger.key,
            open.startMillis(),
            open.night(),
            models.byId(open.modelId()));
    out.collect(new Flow.Chunk<>(stretch, step, items));
  }
}
