package org.apneastream.operators.sequencing;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apneastream.operators.flow.Piece;

/** The rules that turn one recording's arrivals and deadlines into stretches and reports. */
final class Assembly {
  private final Ledger ledger;
  private final Stretches stretches;
  private final WaitingRoom waiting;
  private final Timeouts timeouts;
  private final long nowMillis;
  private final Set<LocalDate> reported = new HashSet<>();

  Assembly(Stretches stretches, WaitingRoom waiting, Timeouts timeouts) {
    this.ledger = stretches.ledger();
    this.nowMillis = stretches.nowMillis();
    this.stretches = stretches;
    this.waiting = waiting;
    this.timeouts = timeouts;
  }

  /** The nights that this has reported. */
  Set<LocalDate> reported() {
    return reported;
  }

  /** Takes a piece that {@link Ledger#isDuplicate} has found to be new. */
  void accept(Piece piece) throws Exception {
    int index = ledger.runsUpTo(piece.sequence());
    if (index == ledger.runs.size()) {
      ledger.origin = piece.origin();
    }
    ledger.ended |= piece.last();
    ledger.lastArrival = Math.max(ledger.lastArrival, nowMillis);
    ledger.publishAt =
        ledger.lastArrival
            + (ledger.ended ? Timeouts.REVISION_DELAY : timeouts.silence()).toMillis();
    ledger.touch(piece.night()).uploads++;

    if (index == 0 || ledger.runs.get(index - 1).next != piece.sequence()) {
      Run fresh = new Run(piece.sequence(), piece.span().startMillis());
      fresh.waitingSince = piece.sequence() == 0 ? null : nowMillis;
      ledger.runs.add(index++, fresh);
    }
    Run run = ledger.runs.get(index - 1);
    if (run.waiting()) {
      waiting.put(ledger, piece);
      run.next++;
      run.endMillis = piece.span().endMillis();
    } else {
      stretches.append(run, piece);
    }
    joinNext(index - 1);

    if (piece.last()) {
      publish();
    } else if (!ledger.hasWaiting()) {
      reportClosedNights();
    }
  }

  void countDuplicate(Piece piece) {
    // While a night is under way, its next report is coming in any case.
    if (ledger.publishAt == Ledger.NEVER) {
      ledger.publishAt = nowMillis + Timeouts.REVISION_DELAY.toMillis();
    }
    ledger.touch(piece.night()).duplicates++;
  }

  /** Does whatever has come due. */
  void advance() throws Exception {
    if (ledger.abandonAt(timeouts) <= nowMillis) {
      abandon();
      return;
    }
    for (int i = ledger.runs.size() - 1; i >= 0; i--) {
      Run run = ledger.runs.get(i);
      if (run.waitingSince != null && run.waitingSince + timeouts.gap().toMillis() <= nowMillis) {
        giveUpGapsBefore(run.first);
        ledger.publishAt = nowMillis;
        break;
      }
    }
    if (ledger.publishAt <= nowMillis) {
      publish();
    }
  }

  /** Scores all that has arrived, expects no more, and leaves the ledger at rest. */
  void abandon() throws Exception {
    giveUpGapsBefore(Integer.MAX_VALUE);
    publish();
  }

  /** Reports every night with news. One that is still open is scored as if it ended here. */
  void publish() throws Exception {
    Set<LocalDate> open = new HashSet<>();
    for (Run run : ledger.runs) {
      if (run.stretch != null) {
        run.stretch = stretches.preview(run.stretch);
        open.add(run.stretch.night());
      } else if (run.waiting()) {
        Run trial = new Run(run.first, run.startMillis);
        while (trial.next < run.next) {
          Piece piece = waiting.peek(ledger, trial.next);
          stretches.append(trial, piece);
          piece.night().datesUntil(lastNight(piece, trial).plusDays(1)).forEach(open::add);
        }
        stretches.close(trial);
      }
    }
    for (Ledger.Unreported entry : List.copyOf(ledger.unreported)) {
      report(entry, open.contains(entry.night));
    }
    ledger.publishAt = Ledger.NEVER;
  }

  private static LocalDate lastNight(Piece piece, Run run) {
    return run.stretch != null && run.stretch.night().isAfter(piece.night())
        ? run.stretch.night()
        : piece.night();
  }

  private void reportClosedNights() throws Exception {
    for (Ledger.Unreported entry : List.copyOf(ledger.unreported)) {
      if (!ledger.hasOpenStretch(entry.night)) {
        report(entry, false);
      }
    }
    if (ledger.unreported.isEmpty()) {
      ledger.publishAt = Ledger.NEVER;
    }
  }

  private void report(Ledger.Unreported entry, boolean open) throws Exception {
    stretches.report(entry, open);
    reported.add(entry.night);
  }

  /** Sends on the waiting runs up to this sequence number, and ends the stretches before it. */
  private void giveUpGapsBefore(int sequence) throws Exception {
    for (int i = 0; i < ledger.runs.size() && ledger.runs.get(i).first <= sequence; i++) {
      Run run = ledger.runs.get(i);
      if (run.waiting()) {
        int until = run.next;
        run.next = run.first;
        run.endMillis = run.startMillis;
        run.waitingSince = null;
        drain(run, until);
        joinNext(i);
      }
      if (run.next <= sequence) {
        stretches.close(run);
      }
    }
  }

  /** Merges a run with those that now follow it without a gap, and ends it where nothing can. */
  private void joinNext(int index) throws Exception {
    Run run = ledger.runs.get(index);
    while (index + 1 < ledger.runs.size() && ledger.runs.get(index + 1).first == run.next) {
      Run next = ledger.runs.get(index + 1);
      if (next.waitingSince == null && run.waiting()) {
        return;
      }
      ledger.runs.remove(index + 1);
      if (next.waitingSince == null) {
        // A late run has reached the far side of a gap that was given up.
        stretches.close(run);
        run.stretch = next.stretch;
      } else if (run.waitingSince == null) {
        drain(run, next.next);
      } else {
        run.waitingSince = Math.min(run.waitingSince, next.waitingSince);
      }
      run.next = next.next;
      run.endMillis = next.endMillis;
    }
    if (ledger.ended && index == ledger.runs.size() - 1) {
      stretches.close(run);
    }
  }

  private void drain(Run run, int until) throws Exception {
    while (run.next < until) {
      stretches.append(run, waiting.take(ledger, run.next));
    }
  }
}
