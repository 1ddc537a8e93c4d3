package org.apneastream.operators.stages;

import java.util.List;
import java.util.Set;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.function.SerializableFunction;
import org.apneastream.operators.flow.Erase;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Notice;
import org.apneastream.operators.flow.Payload;
import org.apneastream.operators.flow.Step;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.ecg.BeatDetector;
import org.apneastream.signal.models.Method;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Span;
import org.apneastream.signal.stages.Stage;

/** Runs one stage of each stretch's model, and keeps that stage's state between chunks. */
public final class StageOperator<I, O> extends KeyedProcessFunction<String, Flow<I>, Flow<O>> {
  private final SerializableFunction<Method, Stage<I, O>> stageOf;

  /** Other stretches leave the stage without state, so they are spared the read. */
  private final Set<Payload> stateful;

  /** By stretch. Cleared at the stretch's end, which the sequencer always sends. */
  private transient MapState<Long, byte[]> saved;

  private StageOperator(SerializableFunction<Method, Stage<I, O>> stageOf, Set<Payload> stateful) {
    this.stageOf = stageOf;
    this.stateful = stateful;
  }

  private StageOperator(SerializableFunction<Method, Stage<I, O>> stageOf) {
    this(stageOf, Set.of(Payload.BEATS, Payload.ECG));
  }

  public static StageOperator<Span, Beats> beatDetection() {
    return new StageOperator<>(method -> new BeatDetector(), Set.of(Payload.ECG));
  }

  public static StageOperator<Beats, CleanMinute> outliers() {
    return new StageOperator<>(Method::outliers);
  }

  public static StageOperator<CleanMinute, MinuteScores> bandEnergy() {
    return new StageOperator<>(Method::bandEnergy);
  }

  public static StageOperator<MinuteScores, MinuteScores> smoothing() {
    return new StageOperator<>(Method::smoothing);
  }

  @Override
  public void open(OpenContext context) {
    saved =
        getRuntimeContext()
            .getMapState(
                new MapStateDescriptor<>(
                    "stretches", LongSerializer.INSTANCE, new Format().serializer()));
  }

  @Override
  public void processElement(Flow<I> flow, Context context, Collector<Flow<O>> out)
      throws Exception {
    if (!(flow instanceof Flow.Chunk<I> chunk)) {
      Notice notice = ((Flow.Passing<I>) flow).notice();
      if (notice instanceof Erase) {
        saved.clear();
      }
      out.collect(new Flow.Passing<>(notice));
      return;
    }
    long key = chunk.stretch().key();
    Stage<I, O> stage = stageOf.apply(chunk.stretch().model().method());
    byte[] before = stateful.contains(chunk.stretch().payload()) ? saved.get(key) : null;
    if (before != null) {
      stage.restore(new Unpacker(before));
    }
    List<O> items = stage.feed(chunk.items(), chunk.step() != Step.CONTINUE);
    if (chunk.step() == Step.CONTINUE) {
      Packer state = new Packer();
      stage.save(state);
      byte[] after = state.toBytes();
      if (after.length > 0) {
        saved.put(key, after);
      } else if (before != null) {
        saved.remove(key);
      }
    }
    if (chunk.step() == Step.END && before != null) {
      saved.remove(key);
    }
    if (!items.isEmpty() || !chunk.stretch().motion().isEmpty() || chunk.step() != Step.CONTINUE) {
      out.collect(new Flow.Chunk<>(chunk.stretch(), chunk.step(), items));
    }
  }

  /** Its version covers what every {@link Stage#save} writes. */
  static final class Format implements Codec<byte[]> {
    @Override
    public void pack(byte[] state, Packer out) {
      out.bytes(state);
    }

    @Override
    public byte[] unpack(Unpacker in, int version) {
      return in.bytes();
    }
  }
}
