package org.apneastream.operators.sequencing;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apneastream.operators.flow.Piece;

/** The rules that turn one recording's arrivals and deadlines into stretches and reports. */
final class Assembly {
  private final RecordingProgress progress;
  private final Stretches stretches;
  private final WaitingRoom waiting;
  private final Timeouts timeouts;
  private final long nowMillis;
  private final Set<LocalDate> reported = new HashSet<>();

  Assembly(Stretches stretches, WaitingRoom waiting, Timeouts timeouts) {
    this.progress = stretches.progress();
    this.nowMillis = stretches.nowMillis();
    this.stretches = stretches;
    this.waiting = waiting;
    this.timeouts = timeouts;
  }

  /** The nights that this has reported. */
  Set<LocalDate> reported() {
    return reported;
  }

  /** Takes a piece that {@link RecordingProgress#isDuplicate} has found to be new. */
  void accept(Piece piece) throws Exception {
    int index = progress.rangesUpTo(piece.sequence());
    if (index == progress.ranges.size()) {
      progress.origin = RecordingProgress.with(piece.origin(), progress.origin.setup());
    }
    progress.ended |= piece.last();
    progress.lastArrival = Math.max(progress.lastArrival, nowMillis);
    progress.publishAt =
        progress.lastArrival
            + (progress.ended ? Timeouts.REVISION_DELAY : timeouts.silence()).toMillis();
    progress.touch(piece.night()).uploads++;

    if (index == 0 || progress.ranges.get(index - 1).next != piece.sequence()) {
      UploadRange fresh = new UploadRange(piece.sequence(), piece.span().startMillis());
      fresh.waitingSince = piece.sequence() == 0 ? null : nowMillis;
      progress.ranges.add(index++, fresh);
    }
    UploadRange range = progress.ranges.get(index - 1);
    if (range.waiting()) {
      waiting.put(progress, piece);
      range.next++;
      range.endMillis = Math.max(range.endMillis, piece.span().endMillis());
    } else {
      stretches.append(range, piece);
    }
    joinNext(index - 1);

    if (piece.last()) {
      publish();
    } else if (!progress.hasWaiting()) {
      reportClosedNights();
    }
  }

  void countDuplicate(Piece piece) {
    // While a night is under way, its next report is coming in any case.
    if (progress.publishAt == RecordingProgress.NEVER) {
      progress.publishAt = nowMillis + Timeouts.REVISION_DELAY.toMillis();
    }
    progress.touch(piece.night()).duplicates++;
  }

  /** Does whatever has come due. */
  void advance() throws Exception {
    if (progress.abandonAt(timeouts) <= nowMillis) {
      abandon();
      return;
    }
    for (int i = progress.ranges.size() - 1; i >= 0; i--) {
      UploadRange range = progress.ranges.get(i);
      if (range.waitingSince != null
          && range.waitingSince + timeouts.gap().toMillis() <= nowMillis) {
        giveUpGapsBefore(range.first);
        progress.publishAt = nowMillis;
        break;
      }
    }
    if (progress.publishAt <= nowMillis) {
      publish();
    }
  }

  /** Scores all that has arrived, expects no more, and leaves the recording at rest. */
  void abandon() throws Exception {
    giveUpGapsBefore(Integer.MAX_VALUE);
    publish();
  }

  /** Reports every night with news. One that is still open is scored as if it ended here. */
  void publish() throws Exception {
    Set<LocalDate> open = new HashSet<>();
    for (UploadRange range : progress.ranges) {
      if (range.stretch != null) {
        range.stretch = stretches.preview(range.stretch);
        open.add(range.stretch.night());
      } else if (range.waiting()) {
        UploadRange trial = new UploadRange(range.first, range.startMillis);
        while (trial.next < range.next) {
          Piece piece = waiting.peek(progress, trial.next);
          stretches.append(trial, piece);
          piece.night().datesUntil(lastNight(piece, trial).plusDays(1)).forEach(open::add);
        }
        stretches.close(trial);
      }
    }
    if (!open.isEmpty()) {
      progress.previewedUntilMillis = progress.endMillis();
    }
    for (RecordingProgress.Unreported entry : List.copyOf(progress.unreported)) {
      report(entry, open.contains(entry.night));
    }
    progress.publishAt = RecordingProgress.NEVER;
  }

  private static LocalDate lastNight(Piece piece, UploadRange range) {
    return range.stretch != null && range.stretch.night().isAfter(piece.night())
        ? range.stretch.night()
        : piece.night();
  }

  private void reportClosedNights() throws Exception {
    for (RecordingProgress.Unreported entry : List.copyOf(progress.unreported)) {
      if (!progress.hasOpenStretch(entry.night)) {
        report(entry, false);
      }
    }
    if (progress.unreported.isEmpty()) {
      progress.publishAt = RecordingProgress.NEVER;
    }
  }

  private void report(RecordingProgress.Unreported entry, boolean open) throws Exception {
    stretches.report(entry, open);
    reported.add(entry.night);
  }

  /** Sends on the waiting ranges up to this sequence number, and ends the stretches before it. */
  private void giveUpGapsBefore(int sequence) throws Exception {
    for (int i = 0; i < progress.ranges.size() && progress.ranges.get(i).first <= sequence; i++) {
      UploadRange range = progress.ranges.get(i);
      if (range.waiting()) {
        int until = range.next;
        range.next = range.first;
        range.endMillis = range.startMillis;
        range.waitingSince = null;
        drain(range, until);
        joinNext(i);
      }
      if (range.next <= sequence) {
        stretches.close(range);
      }
    }
  }

  /** Merges a range with those that now follow it without a gap, and ends it where nothing can. */
  private void joinNext(int index) throws Exception {
    UploadRange range = progress.ranges.get(index);
    while (index + 1 < progress.ranges.size()
        && progress.ranges.get(index + 1).first == range.next) {
      UploadRange next = progress.ranges.get(index + 1);
      if (next.waitingSince == null && range.waiting()) {
        return;
      }
      progress.ranges.remove(index + 1);
      if (next.waitingSince == null) {
        // A late range has reached the far side of a gap that was given up.
        stretches.close(range);
        range.stretch = next.stretch;
      } else if (range.waitingSince == null) {
        drain(range, next.next);
      } else {
        range.waitingSince = Math.min(range.waitingSince, next.waitingSince);
      }
      range.next = next.next;
      range.endMillis = Math.max(range.endMillis, next.endMillis);
    }
    if (progress.ended && index == progress.ranges.size() - 1) {
      stretches.close(range);
    }
  }

  private void drain(UploadRange range, int until) throws Exception {
    while (range.next < until) {
      stretches.append(range, waiting.take(progress, range.next));
    }
  }
}
