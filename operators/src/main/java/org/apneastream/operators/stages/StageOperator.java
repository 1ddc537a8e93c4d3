package org.apneastream.operators.stages;

import java.util.List;
import org.apache.flink.util.Collector;
import org.apache.flink.util.function.SerializableFunction;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Payload;
import org.apneastream.operators.flow.Step;
import org.apneastream.operators.internal.base.FlowOperator;
import org.apneastream.operators.internal.base.Onward;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.signal.ecg.BeatDetector;
import org.apneastream.signal.models.Method;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Span;
import org.apneastream.signal.stages.Stage;

/** Runs one stage of each stretch's model, and keeps that stage's state between chunks. */
public final class StageOperator<I, O> extends FlowOperator<I, Flow<O>> {
  private final SerializableFunction<Method, Stage<I, O>> stageOf;

  /** Beats leave the detector without state, so they are spared the read. */
  private final boolean passesBeats;

  private transient SavedStages saved;

  private StageOperator(SerializableFunction<Method, Stage<I, O>> stageOf, boolean passesBeats) {
    super(Onward.amongChunks());
    this.stageOf = stageOf;
    this.passesBeats = passesBeats;
  }

  private StageOperator(SerializableFunction<Method, Stage<I, O>> stageOf) {
    this(stageOf, false);
  }

  public static StageOperator<Span, Beats> beatDetection() {
    return new StageOperator<>(method -> new BeatDetector(), true);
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
  protected void declare(PatientState state) {
    saved = new SavedStages(state);
  }

  @Override
  protected void onChunk(Flow.Chunk<I> chunk, Context context, Collector<Flow<O>> out)
      throws Exception {
    Stage<I, O> stage = stageOf.apply(chunk.stretch().model().method());
    List<O> items =
        keepsState(chunk.stretch().payload())
            ? saved.feed(stage, chunk)
            : stage.feed(chunk.items(), chunk.step() != Step.CONTINUE);
    if (!items.isEmpty() || !chunk.stretch().motion().isEmpty() || chunk.step() != Step.CONTINUE) {
      out.collect(new Flow.Chunk<>(chunk.stretch(), chunk.step(), items));
    }
  }

  private boolean keepsState(Payload payload) {
    return switch (payload) {
      case ECG -> true;
      case BEATS -> !passesBeats;
      case SCORES, AIRFLOW ->
          throw new IllegalStateException("an earlier operator must take the chunks of " + payload);
    };
  }
}
