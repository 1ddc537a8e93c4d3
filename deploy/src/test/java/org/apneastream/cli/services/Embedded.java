package org.apneastream.cli.services;

import java.io.IOException;
import org.apneastream.jobs.database.Database;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.jdbi.v3.core.Jdbi;

/** Lends the embedded services to tests in other packages. */
public final class Embedded {
  private Embedded() {}

  /** An empty database. */
  public static final class Postgres implements AutoCloseable {
    private final EmbeddedPostgres server;

    public Postgres(Home home) throws Exception {
      server = EmbeddedPostgres.start(home);
    }

    public Database database() {
      return server.database();
    }

    public Jdbi jdbi() {
      return Jdbi.create(database().url(), database().properties());
    }

    public void stop() throws Exception {
      server.close();
    }

    public void resume() throws Exception {
      server.resume();
    }

    @Override
    public void close() throws IOException, InterruptedException {
      server.close();
    }
  }

  /** A broker without topics. */
  public static final class Kafka implements AutoCloseable {
    private final EmbeddedKafka broker;

    public Kafka(Home home) throws Exception {
      broker = EmbeddedKafka.start(home);
    }

    public KafkaCluster cluster() {
      return broker.cluster();
    }

    @Override
    public void close() {
      broker.close();
    }
  }

  public static int freePort() throws IOException {
    return Loopback.freePorts(1).get(0);
  }
}
