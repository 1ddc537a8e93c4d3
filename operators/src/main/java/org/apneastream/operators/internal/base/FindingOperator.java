package org.apneastream.operators.internal.base;

import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Finding;

/** An operator after the SVM. */
public abstract class FindingOperator<O> extends PatientOperator<Finding, O> {
  protected FindingOperator(Onward<O> onward) {
    super(onward);
  }

  @Override
  public final void processElement(Finding finding, Context context, Collector<O> out)
      throws Exception {
    route(finding, context, out);
  }
}
