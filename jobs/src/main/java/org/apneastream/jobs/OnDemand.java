package org.apneastream.jobs;

import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.StreamMap;
import org.apache.flink.streaming.api.transformations.OneInputTransformation;

/** Streams that join the job only if something reads them. {@link DataStream#map} always would. */
final class OnDemand {
  private OnDemand() {}

  /** The name is also the uid. */
  static <I, O> DataStream<O> map(
      String name, DataStream<I> input, MapFunction<I, O> function, TypeInformation<O> type) {
    var step =
        new OneInputTransformation<>(
            input.getTransformation(),
            name,
            new StreamMap<>(function),
            type,
            input.getParallelism(),
            false);
    step.setUid(name);
    return new DataStream<>(input.getExecutionEnvironment(), step);
  }
}
