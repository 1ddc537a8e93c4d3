package org.apneastream.benchmarks;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apneastream.benchmarks.rig.JobProcess;
import org.apneastream.benchmarks.rig.Sample;
import org.apneastream.benchmarks.rig.Savepoint;
import org.apneastream.benchmarks.rig.Stint;
import org.apneastream.benchmarks.rig.Subject;
import org.apneastream.benchmarks.rig.Testbed;
import org.apneastream.replayer.Simulation;
import org.apneastream.schemas.Topic;

/** Loads that a steady state does not show. They start from no state. */
final class StressBenchmarks {
  private static final int NIGHTS = 3;

  private StressBenchmarks() {}

  /** Whole nights, an upload each, all waiting at once. */
  static void burst(Plan plan, Figures figures) throws Exception {
    try (Testbed bed = new Testbed(plan.options())) {
      bed.send(plan.fleet((int) plan.scaled(10_000), 1, Duration.ofDays(1)), Instant.MAX);
      try (JobProcess job = bed.start(Subject.PRODUCT)) {
        long sent = bed.flush();
        Stint all = job.follow(sent);
        job.awaitCheckpoint();
        bed.requireScored(Topic.NIGHTS, sent);
        figures.put("burst_nights", (double) sent);
        figures.put("burst_seconds", all.seconds());
        figures.put("burst_checkpoints", all.last().checkpoints());
        figures.put("burst_failed_checkpoints", job.metric("numberOfFailedCheckpoints"));
        figures.put(
            "burst_longest_checkpoint_seconds",
            Math.max(
                all.checkpoints(Sample::checkpointSeconds).getMax(),
                job.metric("lastCheckpointDuration") / 1000));
        figures.put("burst_taskmanager_peak_mb", job.peakResidentMegabytes());
      }
    }
  }

  /** State and memory at three in the morning, night after night. */
  static void endurance(Plan plan, Figures figures) throws Exception {
    int patients = (int) plan.scaled(20_000);
    Simulation fleet = plan.fleet(patients, NIGHTS, Duration.ofMinutes(10));
    Instant night =
        fleet.next().orElseThrow().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofHours(27));
    // A cache that this fleet could not fill would seem to leak.
    Configuration small =
        new Configuration()
            .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(256));
    try (Testbed bed = new Testbed(plan.options());
        JobProcess job = bed.start(Subject.PRODUCT, small, Testbed.CORES)) {
      for (int number = 1; number <= NIGHTS; number++, night = night.plus(Duration.ofDays(1))) {
        bed.send(fleet, night);
        job.await(bed.flush());
        bed.requireScored(Topic.MINUTES, patients);
        String suffix = "_night" + number;
        figures.put("endurance_taskmanager_mb" + suffix, job.residentMegabytes());
        figures.put("endurance_live_heap_mb" + suffix, job.liveHeapMegabytes());
        Savepoint state = new Savepoint(job.savepoint());
        figures.put(
            "endurance_hot_state_bytes_per_patient" + suffix, (double) state.hotBytes() / patients);
        figures.put(
            "endurance_total_state_bytes_per_patient" + suffix, (double) state.bytes() / patients);
      }
    }
  }
}
