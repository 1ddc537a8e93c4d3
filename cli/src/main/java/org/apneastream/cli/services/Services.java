package org.apneastream.cli.services;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.util.IOUtils;
import org.apache.logging.log4j.core.config.Configurator;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.jobs.FlinkDefaults;
import org.apneastream.jobs.JobOptions;
import org.apneastream.jobs.database.Database;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.jobs.kafka.ModelLog;
import org.apneastream.jobs.kafka.Topics;

/** Everything that {@code up} runs. It stops in the reverse of the order it started in. */
public final class Services implements AutoCloseable {
  private static final int PARTITIONS = 4;

  private final Deque<AutoCloseable> started;
  private final Home home;
  private final RunningConsole console;
  private final Configuration connection = new Configuration();
  private final RunningJob job;

  private Services(
      Deque<AutoCloseable> started,
      Path folder,
      int port,
      Configuration overrides,
      Terminal terminal)
      throws Exception {
    this.started = started;
    home = keep(started, Home.claim(folder));
    RunningConsole.checkFree(Loopback.address(port));
    terminal.print("Starting PostgreSQL, Kafka and Flink in " + folder);
    logTo(home.folder("logs"));

    Database database = keep(started, EmbeddedPostgres.start(home)).database();
    database.migrate();
    connection
        .set(JobOptions.DATABASE_URL, database.url())
        .set(JobOptions.DATABASE_USER, database.user())
        .set(JobOptions.DATABASE_PASSWORD, database.password());

    KafkaCluster kafka = keep(started, EmbeddedKafka.start(home)).cluster();
    Topics.create(kafka, PARTITIONS);
    ModelLog.ensureModel(kafka);
    connection.set(JobOptions.KAFKA_SERVERS, kafka.servers());
    kafka
        .extraProperties()
        .forEach(
            (name, value) ->
                connection.setString(JobOptions.KAFKA_PROPERTIES.key() + "." + name, value));

    Configuration config = defaults();
    config.addAll(overrides);
    config.addAll(connection);
    job = keep(started, RunningJob.start(home, config));
    console =
        keep(
            started,
            new RunningConsole(Loopback.address(port), false, database, kafka, job::healthy));
    console.admit(home.path().resolve("admin-token"));
    home.announce(connection);
  }

  /** Returns once the job is submitted. If a service cannot start, the others are stopped. */
  public static Services start(Path folder, int port, Configuration overrides, Terminal terminal)
      throws Exception {
    Deque<AutoCloseable> started = new ArrayDeque<>();
    try {
      return new Services(started, folder, port, overrides, terminal);
    } catch (Exception | Error e) {
      IOUtils.closeAllQuietly(started);
      throw e;
    }
  }

  private static <T extends AutoCloseable> T keep(Deque<AutoCloseable> started, T service) {
    started.push(service);
    return service;
  }

  private static void logTo(Path folder) throws URISyntaxException {
    System.setProperty("apneastream.logs", folder.toString());
    Configurator.reconfigure(
        Objects.requireNonNull(Services.class.getResource("log4j2.properties")).toURI());
  }

  private static Configuration defaults() {
    return FlinkDefaults.streaming()
        .set(
            CoreOptions.DEFAULT_PARALLELISM,
            Math.min(PARTITIONS, Runtime.getRuntime().availableProcessors()))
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
