package org.apneastream.operators.internal.base;

import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Flow;

/** An operator up to the SVM. Each chunk is its work; a notice is only if it says so. */
public abstract class FlowOperator<T, O> extends PatientOperator<Flow<T>, O> {
  protected FlowOperator(Onward<O> onward) {
    super(onward);
  }

  protected abstract void onChunk(Flow.Chunk<T> chunk, Context context, Collector<O> out)
      throws Exception;

  @Override
  public final void processElement(Flow<T> flow, Context context, Collector<O> out)
      throws Exception {
    if (flow instanceof Flow.Chunk<T> chunk) {
      onChunk(chunk, context, out);
    } else {
      route(((Flow.Passing<T>) flow).notice(), context, out);
    }
  }
}
