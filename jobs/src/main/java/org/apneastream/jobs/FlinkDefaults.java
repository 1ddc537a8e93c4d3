package org.apneastream.jobs;

import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.state.rocksdb.RocksDBConfigurableOptions;

/** The Flink settings that the job is meant to run with. */
public final class FlinkDefaults {
  private FlinkDefaults() {}

  /** For any run of the topology. No operator changes a record, and none may fall back on Kryo. */
  public static Configuration topology() {
    return new Configuration()
        .set(PipelineOptions.NAME, "apneastream")
        .set(PipelineOptions.OBJECT_REUSE, true)
        .set(PipelineOptions.GENERIC_TYPES, false);
  }

  /** For a run that lasts: RocksDB, incremental checkpoints, and restarts without end. */
  public static Configuration streaming() {
    return topology()
        .set(StateBackendOptions.STATE_BACKEND, "rocksdb")
        .set(RocksDBConfigurableOptions.USE_BLOOM_FILTER, true)
        .set(CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true)
        .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(30))
        .set(
            CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
            ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION)
        .set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay");
  }
}
