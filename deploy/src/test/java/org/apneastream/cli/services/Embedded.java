package org.apneastream.cli.services;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apneastream.jobs.database.Database;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.jdbi.v3.core.Jdbi;

/** Lends the embedded services to tests in other packages. */
public final class Embedded {
  /** Two builds on one machine begin at different ports. */
  private static final AtomicInteger NEXT_PORT =
      new AtomicInteger(20_000 + 100 * (int) (ProcessHandle.current().pid() % 100));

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

  /**
   * A process binds its port seconds later. So this lies below the ports that the system hands out
   * meanwhile, from 32768 on Linux, and is never given twice.
   */
  public static int freePort() throws IOException {
    int port;
    do {
      port = NEXT_PORT.getAndIncrement();
    } while (Loopback.freePort(port) != port);
    return port;
  }
}
