package org.apneastream.cli.services;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.console.Console;
import org.apneastream.console.access.Provider;
import org.apneastream.console.store.Store;
import org.apneastream.jobs.database.Database;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.jspecify.annotations.Nullable;

/** The console, with its connections to PostgreSQL and Kafka. */
public final class RunningConsole implements AutoCloseable {
  private final Store store;
  private final KafkaOutbox outbox;
  private final Console console;
  private final String host;

  public RunningConsole(
      InetSocketAddress address,
      boolean behindProxy,
      Database database,
      KafkaCluster kafka,
      @Nullable Provider provider,
      @Nullable BooleanSupplier job) {
    store = new Store(database.url(), database.properties());
    outbox = new KafkaOutbox(kafka);
    console = new Console(address, behindProxy, store, outbox, provider, job);
    host = address.getHostString();
  }

  /** Refuses an address that cannot be listened on, before anything slow is started. */
  public static void checkFree(InetSocketAddress address) throws Refusal {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(address);
    } catch (IOException e) {
      throw new Refusal(
          "port %s is busy or not allowed on %s; choose another with --port"
              .formatted(address.getPort(), address.getHostString()),
          e);
    }
  }

  /** Makes the token in this file the first administrator's. A missing file gets a new one. */
  public void admit(Path tokenFile) throws IOException, Refusal {
    console.tokens().adopt(PrivateFiles.secret(tokenFile), label(tokenFile));
  }

  /** The same for a home's file, whose token carries the path that the home had before. */
  void admitInHome(Path tokenFile) throws IOException, Refusal {
    console.tokens().relabelFirst(PrivateFiles.secret(tokenFile), label(tokenFile));
    admit(tokenFile);
  }

  private static String label(Path tokenFile) throws IOException {
    return tokenFile.toRealPath().toString();
  }

  public String url() {
    return "http://" + host + ":" + console.port();
  }

  public String signInLink() {
    return url() + console.tokens().signInLink();
  }

  @Override
  public void close() {
    try (store;
        outbox) {
      console.close();
    }
  }
}
