package org.apneastream.cli.services;

import java.io.IOException;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.util.IOUtils;
import org.apneastream.cli.terminal.JobSettings;
import org.apneastream.jobs.JobOptions;
import org.apneastream.jobs.database.Database;
import org.apneastream.jobs.kafka.ModelLog;
import org.apneastream.jobs.kafka.Topics;

/** A home's PostgreSQL and Kafka, with their tables, topics and a model: all that the job needs. */
public final class Backends implements AutoCloseable {
  static final int PARTITIONS = 4;

  private final EmbeddedPostgres postgres;
  private final EmbeddedKafka kafka;

  private Backends(EmbeddedPostgres postgres, EmbeddedKafka kafka) {
    this.postgres = postgres;
    this.kafka = kafka;
  }

  /** From now on, this process logs to the home. If one cannot start, the other is stopped. */
  public static Backends start(Home home) throws Exception {
    HomeLog.start(home);
    EmbeddedPostgres postgres = EmbeddedPostgres.start(home);
    EmbeddedKafka kafka = null;
    try {
      postgres.database().migrate();
      kafka = EmbeddedKafka.start(home);
      Topics.create(kafka.cluster(), PARTITIONS);
      ModelLog.ensureModel(kafka.cluster());
      return new Backends(postgres, kafka);
    } catch (Exception | Error e) {
      IOUtils.closeAllQuietly(kafka, postgres);
      throw e;
    }
  }

  /** The job options that reach them. */
  public Configuration connection() {
    Database database = postgres.database();
    return JobSettings.reaching(kafka.cluster())
        .set(JobOptions.DATABASE_URL, database.url())
        .set(JobOptions.DATABASE_USER, database.user())
        .set(JobOptions.DATABASE_PASSWORD, database.password().read());
  }

  /** The parent of PostgreSQL's processes. */
  public ProcessHandle databaseProcess() throws IOException {
    return postgres.process().orElseThrow();
  }

  @Override
  public void close() throws Exception {
    IOUtils.closeAll(kafka, postgres);
  }
}
