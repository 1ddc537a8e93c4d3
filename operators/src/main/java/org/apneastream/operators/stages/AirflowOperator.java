package org.apneastream.operators.stages;

import java.util.List;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.AirflowMinutes;
import org.apneastream.operators.flow.Counted;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Payload;
import org.apneastream.operators.internal.base.FlowOperator;
import org.apneastream.operators.internal.base.Onward;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.signal.airflow.AirflowDetector;
import org.apneastream.signal.airflow.AirflowMethod;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.stages.Span;

/** Finds the events in stretches of airflow, and passes all else on without a read of state. */
public final class AirflowOperator extends FlowOperator<Span, Flow<Span>> {
  private final AirflowMethod method;
  private transient SavedStages saved;

  public AirflowOperator(AirflowMethod method) {
    super(Onward.amongChunks());
    this.method = method;
  }

  @Override
  protected void declare(PatientState state) {
    saved = new SavedStages(state);
  }

  @Override
  protected void onChunk(Flow.Chunk<Span> chunk, Context context, Collector<Flow<Span>> out)
      throws Exception {
    if (chunk.stretch().payload() != Payload.AIRFLOW) {
      out.collect(chunk);
      return;
    }
    AirflowDetector detector =
        new AirflowDetector(method, chunk.stretch().origin().setup().flowSensor());
    List<AirflowMinute> minutes = saved.feed(detector, chunk);
    if (!minutes.isEmpty() || !chunk.stretch().motion().isEmpty()) {
      out.collect(
          new Flow.Passing<>(
              new AirflowMinutes(chunk.stretch(), new Counted(detector.methodId(), minutes))));
    }
  }
}
