package org.apneastream.operators.internal.base;

import java.io.Serializable;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Finding;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Notice;
import org.apneastream.operators.flow.OfPatient;

/** How an operator passes on a record that is not its work. */
public interface Onward<O> extends Serializable {
  void pass(OfPatient record, Collector<O> out);

  /** For an operator before the SVM. */
  static <T> Onward<Flow<T>> amongChunks() {
    return (record, out) -> out.collect(new Flow.Passing<>((Notice) record));
  }

  /** For the SVM and the operators after it. A notice that is no finding must end at the SVM. */
  static Onward<Finding> asFinding() {
    return (record, out) -> {
      if (!(record instanceof Finding finding)) {
        throw new IllegalStateException(
            "no operator has taken a " + record.getClass().getSimpleName());
      }
      out.collect(finding);
    };
  }

  /** For an operator that no keyed one follows. */
  static <O> Onward<O> nowhere() {
    return (record, out) -> {};
  }
}
