package org.apneastream.operators.sequencing;

import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.function.SerializableSupplier;
import org.apneastream.operators.flow.Arrival;
import org.apneastream.operators.flow.Erase;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Notice;
import org.apneastream.operators.flow.Piece;
import org.apneastream.operators.flow.PublishedModel;
import org.apneastream.operators.flow.Rescored;
import org.apneastream.operators.flow.Results;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.signal.stages.Span;
import org.jspecify.annotations.Nullable;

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

  private final Timeouts timeouts;
  private final SerializableSupplier<List<PublishedModel>> publishedSoFar;

  private transient SequencerState state;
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
    state = new SequencerState(new PatientState(getRuntimeContext()));
    publishedSoFar.get().forEach(state.models::add);
  }

  @Override
  public void processBroadcastElement(
      PublishedModel model, Context context, Collector<Flow<Span>> out) throws Exception {
    context.getBroadcastState(MODELS).put(model.key(), model);
    state.models.add(model);
  }

  @Override
  public void processElement(Arrival arrival, ReadOnlyContext context, Collector<Flow<Span>> out)
      throws Exception {
    PatientRecordings recordings = recordingsAt(context, arrival.receipt().arrivalMillis(), out);
    if (arrival instanceof Erase erase) {
      recordings.erase();
      out.collect(new Flow.Passing<>(erase));
      return;
    }
    if (recordings.isErased()) {
      recordings.erase();
      context.output(
          Results.REJECTED,
          arrival
              .receipt()
              .reject(
                  null,
                  cohortOf(arrival),
                  new BadMessageException(RejectionReason.ERASED, "the patient has been erased")));
      return;
    }
    try {
      if (arrival instanceof Piece piece) {
        recordings.take(piece);
        recordings.finish();
      } else if (arrival instanceof Rescored night) {
        out.collect(new Flow.Passing<>(new Rescoring(state).adopt(night)));
      } else {
        out.collect(new Flow.Passing<>((Notice) arrival));
      }
    } catch (BadMessageException fault) {
      context.output(
          Results.REJECTED, arrival.receipt().reject(arrival.patient(), cohortOf(arrival), fault));
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Flow<Span>> out)
      throws Exception {
    PatientRecordings recordings = recordingsAt(context, time, out);
    recordings.advance();
    recordings.finish();
  }

  private PatientRecordings recordingsAt(
      ReadOnlyContext context, long nowMillis, Collector<Flow<Span>> out) throws Exception {
    if (!broadcastRead) {
      // Restored broadcast state cannot be reached from open().
      context
          .getBroadcastState(MODELS)
          .immutableEntries()
          .forEach(entry -> state.models.add(entry.getValue()));
      broadcastRead = true;
    }
    return new PatientRecordings(state, timeouts, context.timerService(), nowMillis, out);
  }

  private static @Nullable String cohortOf(Arrival arrival) {
    if (arrival instanceof Rescored night) {
      return night.recordings().get(0).origin().cohort();
    }
    return arrival instanceof Piece piece ? piece.origin().cohort() : null;
  }
}
