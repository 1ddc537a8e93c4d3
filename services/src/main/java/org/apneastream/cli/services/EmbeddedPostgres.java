package org.apneastream.cli.services;

import java.io.IOException;
import java.util.Optional;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.jobs.database.Database;
import org.apneastream.jobs.database.Password;
import org.apneastream.postgres.internal.PostgresException;
import org.apneastream.postgres.internal.PostgresServer;

/** A home's PostgreSQL server, with the password and the port that the home keeps for it. */
final class EmbeddedPostgres implements AutoCloseable {
  private static final String PASSWORD_FILE = "database-password";

  private final String password;
  private final PostgresServer server;
  private final int port;

  private EmbeddedPostgres(Home home) throws IOException, InterruptedException, Refusal {
    password = home.secret(PASSWORD_FILE);
    server =
        PostgresServer.in(
            home.folder("postgres"),
            home.folder("logs").resolve("postgres.log"),
            home.path().resolve(PASSWORD_FILE));
    port = home.port("postgres");
    PrivateFiles.write(
        home.path().resolve("pg_service.conf"),
        "[apneastream]\nhost=%s\nport=%s\ndbname=postgres\nuser=%s\npassword=%s\n"
            .formatted(Loopback.HOST, port, PostgresServer.USER, password));
  }

  static EmbeddedPostgres start(Home home) throws IOException, InterruptedException, Refusal {
    try {
      EmbeddedPostgres postgres = new EmbeddedPostgres(home);
      postgres.resume();
      return postgres;
    } catch (PostgresException e) {
      throw new Refusal(Refusal.describe(e), e);
    }
  }

  /** Starts a closed server again, on the same port. */
  void resume() throws IOException, InterruptedException {
    server.start(port);
  }

  Optional<ProcessHandle> process() throws IOException {
    return server.process();
  }

  Database database() {
    return new Database(
        "jdbc:postgresql://" + Loopback.HOST + ":" + port + "/postgres",
        PostgresServer.USER,
        Password.of(password));
  }

  @Override
  public void close() throws IOException, InterruptedException {
    server.stop();
  }
}
