package org.apneastream.operators.sequencing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Piece;
import org.apneastream.operators.flow.RecordingId;
import org.apneastream.operators.flow.Sighting;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Setup;
import org.apneastream.signal.stages.Span;

/** One patient's open recordings, read from state for one upload or timer, and written back. */
final class PatientRecordings {
  /** Beyond this, the patient's recording that has been quiet longest is abandoned. */
  private static final int MOST_OPEN_RECORDINGS = 32;

  /** Each recording makes its night dearer to keep and to publish. */
  private static final int MOST_RECORDINGS_A_NIGHT = 256;

  private final SequencerState state;
  private final Timeouts timeouts;
  private final TimerService timers;
  private final long nowMillis;
  private final Collector<Flow<Span>> out;
  private final OpenRecordings open;
  private final List<Assembly> assemblies = new ArrayList<>(1);

  PatientRecordings(
      SequencerState state,
      Timeouts timeouts,
      TimerService timers,
      long nowMillis,
      Collector<Flow<Span>> out)
      throws Exception {
    this.state = state;
    this.timeouts = timeouts;
    this.timers = timers;
    this.nowMillis = nowMillis;
    this.out = out;
    open = Objects.requireNonNullElseGet(state.open.value(), OpenRecordings::new);
  }

  boolean isErased() {
    return open.erased;
  }

  /** Does whatever has come due, when the timer has fired. */
  void advance() throws Exception {
    open.timerAt = RecordingProgress.NEVER;
    for (RecordingProgress progress : open.recordings) {
      assemble(progress).advance();
    }
  }

  private Assembly assemble(RecordingProgress progress) {
    Assembly assembly =
        new Assembly(
            new Stretches(progress, state.models, nowMillis, out), state.waiting, timeouts);
    assemblies.add(assembly);
    return assembly;
  }

  /** Changes nothing if it throws. */
  void take(Piece piece) throws Exception {
    RecordingProgress progress = progressOf(piece.origin());
    boolean duplicate = progress.isDuplicate(piece);
    if (duplicate) {
      state.marks.requireSame(progress, piece);
    }
    Setup setup = progress.setupAfter(piece, duplicate);
    List<LocalDate> claimed = duplicate ? List.of() : state.models.checkDeviceModel(piece);
    if (progress.ranges.isEmpty()) {
      countRecording(piece.night());
    }
    for (LocalDate night : claimed) {
      state.models.choose(night, ((ScoredMinutes) piece.span()).modelId());
    }
    if (!open.recordings.contains(progress)) {
      reopen(progress);
    }
    progress.origin = RecordingProgress.with(progress.origin, setup);
    if (duplicate) {
      assemble(progress).countDuplicate(piece);
    } else {
      int missing = progress.missingUploads();
      boolean first = progress.ranges.isEmpty();
      // Each recording has its own phase, or the whole fleet would be sighted on the hour.
      long period = timeouts.sighting().toMillis();
      long phase = Math.floorMod(progress.key, period);
      boolean due =
          first
              || piece.last()
              || (nowMillis + phase) / period > (progress.lastArrival + phase) / period;
      state.marks.note(progress, piece);
      assemble(progress).accept(piece);
      if (due || progress.missingUploads() != missing) {
        out.collect(new Flow.Passing<>(Sighting.of(piece, first, progress.missingUploads())));
      }
    }
  }

  /** Leaves only the fact, for as long as an old message, or a device still worn, could undo it. */
  void erase() throws Exception {
    long forgetAt = nowMillis + Timeouts.MEMORY.toMillis();
    if (open.erased && forgetAt <= open.timerAt) {
      return;
    }
    state.erase();
    open.recordings.clear();
    open.erased = true;
    moveTimerTo(forgetAt);
    state.open.update(open);
  }

  private void moveTimerTo(long millis) {
    timers.deleteEventTimeTimer(open.timerAt);
    timers.registerEventTimeTimer(millis);
    open.timerAt = millis;
  }

  private void countRecording(LocalDate night) throws Exception {
    int count = Objects.requireNonNullElse(state.begun.get(night.toEpochDay()), 0);
    if (count >= MOST_RECORDINGS_A_NIGHT) {
      throw new BadMessageException(
          RejectionReason.CONFLICT,
          "the patient's night has " + count + " recordings already, which is the limit");
    }
    state.begun.put(night.toEpochDay(), count + 1);
  }

  private RecordingProgress progressOf(Origin origin) throws Exception {
    RecordingId id = origin.id();
    for (RecordingProgress progress : open.recordings) {
      if (progress.origin.id().equals(id)) {
        return progress;
      }
    }
    long key = id.key();
    return Objects.requireNonNullElseGet(
        state.resting.get(key), () -> new RecordingProgress(key, origin));
  }

  private void reopen(RecordingProgress progress) throws Exception {
    if (open.recordings.size() >= MOST_OPEN_RECORDINGS) {
      assemble(
              Collections.min(
                  open.recordings, Comparator.comparingLong(other -> other.lastArrival)))
          .abandon();
    }
    for (RecordingProgress other : open.recordings) {
      long lead = other.origin.startEpochMillis() - progress.origin.startEpochMillis();
      if (other.origin.device().equals(progress.origin.device()) && lead != 0) {
        RecordingProgress earlier = lead < 0 ? other : progress;
        earlier.supersededAt = Math.min(earlier.supersededAt, nowMillis);
      }
    }
    open.recordings.add(progress);
  }

  void finish() throws Exception {
    publishSharedNights();
    long deadline = RecordingProgress.NEVER;
    for (RecordingProgress progress : List.copyOf(open.recordings)) {
      if (progress.atRest()) {
        open.recordings.remove(progress);
        state.resting.put(progress.key, progress);
      } else {
        deadline = Math.min(deadline, progress.nextDeadline(timeouts));
      }
    }
    if (open.recordings.isEmpty()) {
      timers.deleteEventTimeTimer(open.timerAt);
      state.open.clear();
      return;
    }
    if (deadline < open.timerAt) {
      moveTimerTo(deadline);
    }
    state.open.update(open);
  }

  /** A night that one recording has reported must not lack what another has for it. */
  private void publishSharedNights() throws Exception {
    List<LocalDate> nights =
        assemblies.stream().flatMap(assembly -> assembly.reported().stream()).toList();
    for (RecordingProgress progress : open.recordings) {
      if (nights.stream().anyMatch(progress::owesReport)) {
        assemble(progress).publish();
      }
    }
  }
}
