package org.apneastream.benchmarks;

import java.io.IOException;
import java.time.Duration;
import org.apache.flink.configuration.Configuration;
import org.apneastream.benchmarks.rig.Testbed;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Shard;
import org.apneastream.replayer.Simulation;
import org.apneastream.replayer.firmware.FirmwareSettings;
import org.apneastream.replayer.patients.Population;

/**
 * The sizes of a run.
 *
 * @param share of the full run's patterns, uploads and nights
 * @param options Flink's and the job's, over the defaults
 */
record Plan(Population population, int patients, double share, Configuration options) {

  long scaled(long full) {
    return Math.round(full * share);
  }

  int patterns() {
    return (int) scaled(1000);
  }

  /** Until the JIT has done most of its work, and RocksDB has taken its first checkpoints. */
  Duration warmUp() {
    return Duration.ofSeconds(60);
  }

  /** The replayer's ideal fleet in one time zone, UTC. Its first night is always the same. */
  Simulation fleet(int devices, int nights, Duration uploadLength)
      throws IOException, BadFileException {
    return new Simulation(
        new Fleet(
            population,
            FleetBenchmark.inOneZone("ideal"),
            FirmwareSettings.beats(uploadLength),
            devices,
            Shard.WHOLE,
            nights,
            1,
            Testbed.FUTURE.plus(Duration.ofDays(nights + 1L))));
  }
}
