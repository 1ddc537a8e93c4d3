package org.apneastream.benchmarks.rig;

import java.util.function.Consumer;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apneastream.benchmarks.baselines.FloorJob;
import org.apneastream.benchmarks.baselines.TextbookJob;
import org.apneastream.jobs.ScreeningJob;

/** A job that can be measured. */
public enum Subject {
  PRODUCT("sequence.numRecordsIn", ScreeningJob::addTo),
  FLOOR("touch.numRecordsIn", FloorJob::addTo),
  TEXTBOOK("beats.uploads", TextbookJob::addTo);

  /** The metric that counts the uploads which it has dealt with. */
  final String progress;

  @SuppressWarnings("ImmutableEnumChecker") // A static method.
  final Consumer<StreamExecutionEnvironment> topology;

  Subject(String progress, Consumer<StreamExecutionEnvironment> topology) {
    this.progress = progress;
    this.topology = topology;
  }
}
