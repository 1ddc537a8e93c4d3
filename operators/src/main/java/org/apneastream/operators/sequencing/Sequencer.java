package org.apneastream.operators.sequencing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.function.SerializableSupplier;
import org.apneastream.operators.flow.Arrival;
import org.apneastream.operators.flow.Erase;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.NightLabels;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Piece;
import org.apneastream.operators.flow.PublishedModel;
import org.apneastream.operators.flow.RecordingId;
import org.apneastream.operators.flow.Results;
import org.apneastream.operators.flow.Sighting;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Span;

/**
 * The first keyed operator. It turns uploads, in any order and any number of times, into stretches
 * of signal in time order, and gives each stretch its night's population model from the broadcast.
 * Event time is arrival time, never a device's.
 */
public final class Sequencer
    extends KeyedBroadcastProcessFunction<String, Arrival, PublishedModel, Flow<Span>> {
  /** Never cleared: a model is small, and any of them may be needed for a backlog. */
  public static final MapStateDescriptor<String, PublishedModel> MODELS =
      new MapStateDescriptor<>(
          "models", StringSerializer.INSTANCE, new PublishedModel.Format().serializer());

  /** Beyond this, the patient's recording that has been quiet longest is abandoned. */
  private static final int MOST_OPEN_RECORDINGS = 32;

  /** Each recording makes its night dearer to keep and to publish. */
  private static final int MOST_RECORDINGS_A_NIGHT = 256;

  private final Timeouts timeouts;
  private final SerializableSupplier<List<PublishedModel>> publishedSoFar;

  /** Cleared when the patient's last recording comes to rest. */
  private transient ValueState<OpenRecordings> open;

  /** Recordings at rest, by key. They expire once any upload of theirs would be too old. */
  private transient MapState<Long, Ledger> resting;

  /** How many recordings each night, by epoch day, has opened. It expires with the history. */
  private transient MapState<Long, Integer> begun;

  private transient WaitingRoom waiting;
  private transient NightModels models;
  private transient boolean broadcastRead;

  /**
   * Reads {@code publishedSoFar} at every start, since a backlog of uploads could otherwise outrun
   * the broadcast of a model that was published before them.
   */
  public Sequencer(Timeouts timeouts, SerializableSupplier<List<PublishedModel>> publishedSoFar) {
    this.timeouts = timeouts;
    this.publishedSoFar = publishedSoFar;
  }

  @Override
  public void open(OpenContext context) {
    RuntimeContext runtime = getRuntimeContext();
    open =
        runtime.getState(
            new ValueStateDescriptor<>(
                "open-recordings", new OpenRecordings.Format().serializer()));
    resting =
        runtime.getMapState(
            Lifetimes.expiring(
                new MapStateDescriptor<>(
                    "resting-recordings",
                    LongSerializer.INSTANCE,
                    new Ledger.Format().serializer()),
                Timeouts.MEMORY));
    begun =
        runtime.getMapState(
            Lifetimes.expiring(
                new MapStateDescriptor<>(
                    "begun-recordings", LongSerializer.INSTANCE, IntSerializer.INSTANCE),
                Lifetimes.NIGHT_HISTORY));
    waiting = new WaitingRoom(runtime);
    models = new NightModels(runtime);
    publishedSoFar.get().forEach(models::add);
  }

  @Override
  public void processBroadcastElement(
      PublishedModel model, Context context, Collector<Flow<Span>> out) throws Exception {
    context.getBroadcastState(MODELS).put(model.key(), model);
    models.add(model);
  }

  @Override
  public void processElement(Arrival arrival, ReadOnlyContext context, Collector<Flow<Span>> out)
      throws Exception {
    Turn turn = new Turn(context, arrival.receipt().arrivalMillis(), out);
    if (arrival instanceof Erase erase) {
      turn.erase();
      out.collect(new Flow.Passing<>(erase));
      return;
    }
    if (turn.recordings.erased) {
      turn.erase();
      context.output(
          Results.REJECTED,
          arrival
              .receipt()
              .reject(
                  null,
                  arrival instanceof Piece piece ? piece.origin().cohort() : null,
                  new BadMessageException(RejectionReason.ERASED, "the patient has been erased")));
      return;
    }
    if (!(arrival instanceof Piece piece)) {
      out.collect(new Flow.Passing<>((NightLabels) arrival));
      return;
    }
    try {
      turn.take(piece);
    } catch (BadMessageException fault) {
      context.output(
          Results.REJECTED,
          piece.receipt().reject(piece.patient(), piece.origin().cohort(), fault));
      return;
    }
    turn.finish();
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Flow<Span>> out)
      throws Exception {
    Turn turn = new Turn(context, time, out);
    turn.recordings.timerAt = Ledger.NEVER;
    for (Ledger ledger : turn.recordings.ledgers) {
      turn.assemble(ledger).advance();
    }
    turn.finish();
  }

  /** The work on one patient's recordings for one upload or timer. */
  private final class Turn {
    private final ReadOnlyContext context;
    private final long nowMillis;
    private final Collector<Flow<Span>> out;
    private final OpenRecordings recordings;
    private final List<Assembly> assemblies = new ArrayList<>(1);

    Turn(ReadOnlyContext context, long nowMillis, Collector<Flow<Span>> out) throws Exception {
      this.context = context;
      this.nowMillis = nowMillis;
      this.out = out;
      recordings = Objects.requireNonNullElseGet(open.value(), OpenRecordings::new);
      if (!broadcastRead) {
        // Restored broadcast state cannot be reached from open().
        context
            .getBroadcastState(MODELS)
            .immutableEntries()
            .forEach(entry -> models.add(entry.getValue()));
        broadcastRead = true;
      }
    }

    Assembly assemble(Ledger ledger) {
      Assembly assembly =
          new Assembly(new Stretches(ledger, models, nowMillis, out), waiting, timeouts);
      assemblies.add(assembly);
      return assembly;
    }

    /** Changes nothing if it throws. */
    void take(Piece piece) throws Exception {
      Ledger ledger = ledgerOf(piece.origin());
      boolean duplicate = ledger.isDuplicate(piece);
      List<LocalDate> claimed = duplicate ? List.of() : models.checkDeviceModel(piece);
      if (ledger.runs.isEmpty()) {
        countRecording(piece.night());
      }
      for (LocalDate night : claimed) {
        models.choose(night, ((ScoredMinutes) piece.span()).modelId());
      }
      if (!recordings.ledgers.contains(ledger)) {
        reopen(ledger);
      }
      if (duplicate) {
        assemble(ledger).countDuplicate(piece);
      } else {
        int missing = ledger.missingUploads();
        boolean first = ledger.runs.isEmpty();
        // Each recording has its own phase, or the whole fleet would be sighted on the hour.
        long period = timeouts.sighting().toMillis();
        long phase = Math.floorMod(ledger.key, period);
        boolean due =
            first
                || piece.last()
                || (nowMillis + phase) / period > (ledger.lastArrival + phase) / period;
        assemble(ledger).accept(piece);
        if (due || ledger.missingUploads() != missing) {
          out.collect(new Flow.Passing<>(Sighting.of(piece, first, ledger.missingUploads())));
        }
      }
    }

    /**
     * Leaves only the fact, for as long as an old message, or a device still worn, could undo it.
     */
    void erase() throws Exception {
      long forgetAt = nowMillis + Timeouts.MEMORY.toMillis();
      if (recordings.erased && forgetAt <= recordings.timerAt) {
        return;
      }
      resting.clear();
      begun.clear();
      waiting.clear();
      models.forgetPatient();
      recordings.ledgers.clear();
      recordings.erased = true;
      moveTimerTo(forgetAt);
      open.update(recordings);
    }

    private void moveTimerTo(long millis) {
      context.timerService().deleteEventTimeTimer(recordings.timerAt);
      context.timerService().registerEventTimeTimer(millis);
      recordings.timerAt = millis;
    }

    private void countRecording(LocalDate night) throws Exception {
      int count = Objects.requireNonNullElse(begun.get(night.toEpochDay()), 0);
      if (count >= MOST_RECORDINGS_A_NIGHT) {
        throw new BadMessageException(
            RejectionReason.CONFLICT,
            "the patient's night has " + count + " recordings already, which is the limit");
      }
      begun.put(night.toEpochDay(), count + 1);
    }

    private Ledger ledgerOf(Origin origin) throws Exception {
      RecordingId id = origin.id();
      for (Ledger ledger : recordings.ledgers) {
        if (ledger.origin.id().equals(id)) {
          return ledger;
        }
      }
      long key = id.key();
      return Objects.requireNonNullElseGet(resting.get(key), () -> new Ledger(key, origin));
    }

    private void reopen(Ledger ledger) throws Exception {
      if (recordings.ledgers.size() >= MOST_OPEN_RECORDINGS) {
        assemble(
                Collections.min(
                    recordings.ledgers, Comparator.comparingLong(other -> other.lastArrival)))
            .abandon();
      }
      for (Ledger other : recordings.ledgers) {
        long lead = other.origin.startEpochMillis() - ledger.origin.startEpochMillis();
        if (other.origin.device().equals(ledger.origin.device()) && lead != 0) {
          Ledger earlier = lead < 0 ? other : ledger;
          earlier.supersededAt = Math.min(earlier.supersededAt, nowMillis);
        }
      }
      recordings.ledgers.add(ledger);
    }

    void finish() throws Exception {
      publishSharedNights();
      long deadline = Ledger.NEVER;
      for (Ledger ledger : List.copyOf(recordings.ledgers)) {
        if (ledger.atRest()) {
          recordings.ledgers.remove(ledger);
          resting.put(ledger.key, ledger);
        } else {
          deadline = Math.min(deadline, ledger.nextDeadline(timeouts));
        }
      }
      if (recordings.ledgers.isEmpty()) {
        context.timerService().deleteEventTimeTimer(recordings.timerAt);
        open.clear();
        return;
      }
      if (deadline < recordings.timerAt) {
        moveTimerTo(deadline);
      }
      open.update(recordings);
    }

    /** A night that one recording has reported must not lack what another has for it. */
    private void publishSharedNights() throws Exception {
      List<LocalDate> nights =
          assemblies.stream().flatMap(assembly -> assembly.reported().stream()).toList();
      for (Ledger ledger : recordings.ledgers) {
        if (nights.stream().anyMatch(ledger::owesReport)) {
          assemble(ledger).publish();
        }
      }
    }
  }
}
