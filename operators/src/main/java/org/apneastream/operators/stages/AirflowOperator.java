package org.apneastream.operators.stages;

import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.AirflowMinutes;
import org.apneastream.operators.flow.Counted;
import org.apneastream.operators.flow.Erase;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Payload;
import org.apneastream.signal.airflow.AirflowDetector;
import org.apneastream.signal.airflow.AirflowMethod;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.stages.Span;

/** Finds the events in stretches of airflow, and passes all else on without a read of state. */
public final class AirflowOperator extends KeyedProcessFunction<String, Flow<Span>, Flow<Span>> {
  private final AirflowMethod method;
  private transient SavedStages saved;

  public AirflowOperator(AirflowMethod method) {
    this.method = method;
  }

  @Override
  public void open(OpenContext context) {
    saved = new SavedStages(getRuntimeContext());
  }

  @Override
  public void processElement(Flow<Span> flow, Context context, Collector<Flow<Span>> out)
      throws Exception {
    if (flow instanceof Flow.Chunk<Span> chunk && chunk.stretch().payload() == Payload.AIRFLOW) {
      AirflowDetector detector = new AirflowDetector(method);
      List<AirflowMinute> minutes = saved.feed(detector, chunk);
      if (!minutes.isEmpty()) {
        out.collect(
            new Flow.Passing<>(
                new AirflowMinutes(chunk.stretch(), new Counted(detector.method().id(), minutes))));
      }
      return;
    }
    if (flow instanceof Flow.Passing<Span> passing && passing.notice() instanceof Erase) {
      saved.clear();
    }
    out.collect(flow);
  }
}
