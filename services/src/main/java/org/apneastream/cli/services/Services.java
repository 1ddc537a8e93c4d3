package org.apneastream.cli.services;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.util.IOUtils;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.console.access.Provider;
import org.apneastream.jobs.Connections;
import org.apneastream.jobs.FlinkDefaults;
import org.apneastream.jobs.JobOptions;
import org.apneastream.jobs.ScreeningJob;
import org.jspecify.annotations.Nullable;

/** Everything that {@code up} runs. It stops in the reverse of the order it started in. */
public final class Services implements AutoCloseable {

  private final Deque<AutoCloseable> started;
  private final Home home;
  private final RunningConsole console;
  private final Configuration connection;
  private final RunningJob job;

  private Services(
      Deque<AutoCloseable> started,
      Path folder,
      int port,
      Configuration overrides,
      @Nullable Provider provider,
      Terminal terminal)
      throws Exception {
    this.started = started;
    home = keep(started, Home.claim(folder));
    RunningConsole.checkFree(Loopback.address(port));
    // First, so that a home that cannot resume keeps its tables as they were.
    HomeCheckpoints checkpoints = HomeCheckpoints.open(home);
    terminal.print("Starting PostgreSQL, Kafka and Flink in " + folder);
    connection = keep(started, Backends.start(home)).connection();

    Configuration config = defaults();
    config.addAll(overrides);
    config.addAll(connection);
    job = keep(started, RunningJob.start(home, checkpoints, config, ScreeningJob::addTo));
    console =
        keep(
            started,
            new RunningConsole(
                Loopback.address(port),
                false,
                Connections.database(connection),
                Connections.kafka(connection),
                provider,
                job::healthy));
    console.admitInHome(home.path().resolve("admin-token"));
    home.announce(connection);
  }

  /** Returns once the job is submitted. If a service cannot start, the others are stopped. */
  public static Services start(
      Path folder,
      int port,
      Configuration overrides,
      @Nullable Provider provider,
      Terminal terminal)
      throws Exception {
    Deque<AutoCloseable> started = new ArrayDeque<>();
    try {
      return new Services(started, folder, port, overrides, provider, terminal);
    } catch (Exception | Error e) {
      IOUtils.closeAllQuietly(started);
      throw e;
    }
  }

  private static <T extends AutoCloseable> T keep(Deque<AutoCloseable> started, T service) {
    started.push(service);
    return service;
  }

  private static Configuration defaults() {
    return FlinkDefaults.streaming()
        .set(
            CoreOptions.DEFAULT_PARALLELISM,
            Math.min(Backends.PARTITIONS, Runtime.getRuntime().availableProcessors()))
        .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(512))
        // Results appear with each checkpoint, and someone is watching.
        .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(3))
        // After a crash, the last checkpoint's output waits this long for the next start.
        .set(JobOptions.TRANSACTION_TIMEOUT, Duration.ofDays(7));
  }

  public Path folder() {
    return home.path();
  }

  public RunningConsole console() {
    return console;
  }

  public ReadableConfig connection() {
    return connection;
  }

  /** Whether the job runs. Throws if it has ended for good. */
  public boolean ready() throws InterruptedException, ExecutionException, Refusal {
    job.checkAlive();
    return job.healthy();
  }

  @Override
  public void close() throws Exception {
    IOUtils.closeAll(started);
  }
}
