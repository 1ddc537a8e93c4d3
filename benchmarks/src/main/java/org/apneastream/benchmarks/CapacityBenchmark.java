package org.apneastream.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.util.FileUtils;
import org.apneastream.benchmarks.rig.JobProcess;
import org.apneastream.benchmarks.rig.Sample;
import org.apneastream.benchmarks.rig.Savepoint;
import org.apneastream.benchmarks.rig.StaggeredFleet;
import org.apneastream.benchmarks.rig.Stint;
import org.apneastream.benchmarks.rig.Subject;
import org.apneastream.benchmarks.rig.Testbed;
import org.apneastream.schemas.Topic;
import org.jspecify.annotations.Nullable;

/** The whole job and the floor, each in steady state on a filled topic and prepared state. */
final class CapacityBenchmark {
  private static final int CORES = Testbed.CORES;

  /** What is done with a job once its backlog has been measured. */
  private interface Sequel {
    void run(Testbed bed, JobProcess job, StaggeredFleet fleet, Stint steady) throws Exception;
  }

  private final Plan plan;
  private final Figures figures;
  private final Map<String, Savepoint> patterns = new HashMap<>();

  private final boolean withLatency;
  private @Nullable Stint tenMinutes;
  private @Nullable Stint oneMinute;

  CapacityBenchmark(Plan plan, Figures figures, boolean withLatency) {
    this.plan = plan;
    this.figures = figures;
    this.withLatency = withLatency;
  }

  /** The latency follows on the same job, at half of the capacity found. Runs once. */
  void tenMinutes() throws Exception {
    if (tenMinutes == null) {
      tenMinutes =
          run(
              Subject.PRODUCT,
              plan.patients(),
              10,
              plan.scaled(850_000),
              CORES,
              (bed, job, fleet, steady) -> {
                double capacity = report(10, job, fleet, steady);
                figures.put("nights_closed_10min", (double) bed.count(Topic.NIGHTS));
                figures.put("nights_stored_10min", (double) bed.storedNights());
                if (withLatency) {
                  new LatencyBenchmark(bed, fleet, capacity / 2).run(job, figures);
                }
              });
    }
  }

  /** Runs once. */
  Stint oneMinute() throws Exception {
    if (oneMinute == null) {
      oneMinute =
          run(
              Subject.PRODUCT,
              plan.patients(),
              1,
              plan.scaled(3_600_000),
              CORES,
              (bed, job, fleet, steady) -> report(1, job, fleet, steady));
    }
    return oneMinute;
  }

  void floor() throws Exception {
    Stint ours = oneMinute();
    Stint floor =
        run(
            Subject.FLOOR,
            plan.patients(),
            1,
            plan.scaled(10_000_000),
            CORES,
            (bed, job, fleet, steady) -> {});
    figures.put("floor_uploads_per_second", floor.uploadsPerSecond());
    figures.put("floor_cpu_us_per_upload", floor.microsPerUpload(Sample::jobCpu));
    figures.put("share_of_floor", ours.uploadsPerSecond() / floor.uploadsPerSecond());
  }

  /** A tenth of the patients, on two cores and on one. */
  void scaling() throws Exception {
    Stint all = oneMinute();
    Sequel none = (bed, job, fleet, steady) -> {};
    Stint two = run(Subject.PRODUCT, plan.patients() / 10, 1, plan.scaled(2_400_000), CORES, none);
    figures.put("tenth_cpu_us_per_upload", two.microsPerUpload(Sample::jobCpu));
    figures.put(
        "cpu_per_upload_over_tenth",
        all.microsPerUpload(Sample::jobCpu) / two.microsPerUpload(Sample::jobCpu));
    figures.put("tenth_uploads_per_second_two_cores", two.uploadsPerSecond());
    Stint one = run(Subject.PRODUCT, plan.patients() / 10, 1, plan.scaled(1_100_000), 1, none);
    figures.put("tenth_uploads_per_second_one_core", one.uploadsPerSecond());
    figures.put("two_cores_over_one", two.uploadsPerSecond() / one.uploadsPerSecond());
  }

  /** Returns the capacity. */
  private double report(int minutes, JobProcess job, StaggeredFleet fleet, Stint steady)
      throws IOException {
    String suffix = "_" + minutes + "min";
    double minutesEach = fleet.minutesPerUpload();
    double micros = steady.microsPerUpload(Sample::jobCpu) / minutesEach;
    double capacity = CORES * 60e6 / micros;
    figures.put("measured_seconds" + suffix, steady.seconds());
    figures.put("cpu_us_per_device_minute" + suffix, micros);
    figures.put(
        "broker_cpu_us_per_device_minute" + suffix,
        steady.microsPerUpload(Sample::brokerCpu) / minutesEach);
    figures.put(
        "database_cpu_us_per_device_minute" + suffix,
        steady.microsPerUpload(Sample::databaseCpu) / minutesEach);
    figures.put("uploads_per_second" + suffix, steady.uploadsPerSecond());
    figures.put("capacity_devices" + suffix, capacity);
    Savepoint state = Objects.requireNonNull(patterns.get(Subject.PRODUCT + suffix));
    figures.put(
        "hot_state_bytes_per_patient" + suffix, (double) state.hotBytes() / plan.patterns());
    figures.put("total_state_bytes_per_patient" + suffix, (double) state.bytes() / plan.patterns());
    figures.put("checkpoint_full_mb" + suffix, steady.last().stateBytes() / 1e6);
    figures.put(
        "checkpoint_added_mb" + suffix,
        steady.checkpoints(Sample::checkpointBytes).getAverage() / 1e6);
    figures.put(
        "checkpoint_seconds" + suffix, steady.checkpoints(Sample::checkpointSeconds).getAverage());
    figures.put("taskmanager_peak_mb" + suffix, job.peakResidentMegabytes());
    return capacity;
  }

  private Stint run(
      Subject subject, int patients, int minutes, long uploads, int cores, Sequel sequel)
      throws Exception {
    StaggeredFleet fleet =
        new StaggeredFleet(plan.population(), plan.patterns(), patients, minutes);
    Savepoint state = patterns(subject, fleet, minutes);
    try (Testbed bed = new Testbed(plan.options())) {
      Path savepoint = bed.folder("prepared");
      state.multiply(fleet, savepoint);
      fleet.send(uploads, bed::send);
      long sent = bed.flush();
      try (JobProcess job =
          bed.start(
              subject,
              new Configuration()
                  .set(CoreOptions.DEFAULT_PARALLELISM, cores)
                  .set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint.toUri().toString()),
              cores)) {
        FileUtils.deleteDirectory(savepoint.toFile());
        Stint steady = job.follow(sent).steady(plan.warmUp());
        // Uploads that did not fit the prepared state would be rejected or held, which is cheap.
        if (subject == Subject.PRODUCT) {
          bed.requireScored(Topic.MINUTES, sent * Math.min(minutes, 3) / 4);
        }
        sequel.run(bed, job, fleet, steady);
        return steady;
      }
    }
  }

  /** The state that the job gives the fleet's patterns. */
  private Savepoint patterns(Subject subject, StaggeredFleet fleet, int minutes) throws Exception {
    String name = subject + "_" + minutes + "min";
    Savepoint state = patterns.get(name);
    if (state == null) {
      try (Testbed bed = new Testbed(plan.options())) {
        fleet.sendPast(bed);
        long sent = bed.flush();
        try (JobProcess job =
            bed.start(
                subject, new Configuration().set(CoreOptions.DEFAULT_PARALLELISM, 1), CORES)) {
          job.await(sent);
          state = new Savepoint(job.savepoint());
        }
      }
      patterns.put(name, state);
    }
    return state;
  }
}
