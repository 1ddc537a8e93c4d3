package org.apneastream.operators.svm;

import java.util.Collection;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Finding;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Results;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.signal.stages.MinuteMargin;

/** Where the SVM operator's results go, while it works on one record. */
record SvmOutput(
    KeyedProcessFunction<String, ?, Finding>.Context context, Collector<Finding> findings) {
  void minutes(
      Classifier classifier, Origin origin, Collection<MinuteMargin> minutes, long asOfMillis) {
    if (!minutes.isEmpty()) {
      context.output(Results.MINUTES, classifier.results(origin, minutes, asOfMillis));
    }
  }

  void reject(Rejection rejection) {
    context.output(Results.REJECTED, rejection);
  }
}
