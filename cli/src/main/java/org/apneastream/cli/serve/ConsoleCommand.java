package org.apneastream.cli.serve;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.logging.log4j.core.config.Configurator;
import org.apneastream.cli.clients.Broker;
import org.apneastream.cli.services.RunningConsole;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.cli.terminal.StopSignal;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.jobs.database.Database;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileContent;
import org.apneastream.schemas.Topic;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the console alone. */
@Command(
    name = "console",
    description = "Run the web console against an existing PostgreSQL and Kafka, until Ctrl-C.")
public final class ConsoleCommand implements Callable<Integer> {
  private static final String PASSWORD_VARIABLE = "APNEASTREAM_DATABASE_PASSWORD";

  @Spec CommandSpec spec;
  @Mixin Broker broker;

  @Option(
      names = "--database",
      paramLabel = "URL",
      description = "PostgreSQL, as jdbc:postgresql://host:port/name. It goes with --bootstrap.")
  @Nullable String url;

  @Option(
      names = "--database-user",
      paramLabel = "NAME",
      defaultValue = "apneastream",
      description = "Default: ${DEFAULT-VALUE}.")
  String user;

  @Option(
      names = "--database-password-file",
      paramLabel = "FILE",
      description = "Holds that user's password. Default: the variable " + PASSWORD_VARIABLE + ".")
  @Nullable Path passwordFile;

  @Option(
      names = "--admin-token-file",
      paramLabel = "FILE",
      description = "Holds the first administrator's token. It is written if it is missing.")
  @Nullable Path tokenFile;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.1",
      description = "Address to listen on. Default: ${DEFAULT-VALUE}.")
  String host;

  @Option(
      names = "--port",
      paramLabel = "N",
      defaultValue = "8080",
      description = "0 takes a free one. Default: ${DEFAULT-VALUE}.")
  int port;

  @Option(
      names = "--behind-proxy",
      description =
          "A proxy in front ends TLS: mark the cookie Secure, and take the client's address from X-Forwarded-For.")
  boolean behindProxy;

  @Override
  public Integer call() throws Exception {
    Terminal terminal = new Terminal(spec);
    terminal.require(port >= 0 && port <= 65_535, "--port must be from 0 to 65535");
    InetSocketAddress address = new InetSocketAddress(host, port);
    terminal.require(!address.isUnresolved(), "--host must be an address of this machine");
    Database database = database(terminal);
    RunningConsole.checkFree(address);
    KafkaCluster kafka = broker.use(Topic.UPLOADS, cluster -> cluster);
    try {
      database.migrate();
    } catch (FlywayException e) {
      throw new Refusal("the database cannot be used: " + Refusal.rootCause(e), e);
    }
    Configurator.reconfigure(
        Objects.requireNonNull(ConsoleCommand.class.getResource("log4j2.properties")).toURI());
    StopSignal stop = StopSignal.install();
    try (RunningConsole console = new RunningConsole(address, behindProxy, database, kafka, null)) {
      if (tokenFile != null) {
        console.admit(tokenFile);
      }
      if (!behindProxy && !address.getAddress().isLoopbackAddress()) {
        terminal.note("This is plain HTTP. Put a proxy with TLS in front, and add --behind-proxy.");
      }
      terminal.print("Ready: " + console.url() + ". Ctrl-C stops it.");
      stop.await();
    }
    return 0;
  }

  private Database database(Terminal terminal) throws IOException, BadFileException, Refusal {
    Optional<Database> own = broker.database();
    terminal.require(
        own.isPresent() == (url == null), "give --database and --bootstrap together, or --home");
    if (url == null) {
      return own.orElseThrow();
    }
    terminal.require(
        url.startsWith("jdbc:postgresql:"), "--database must begin with jdbc:postgresql:");
    return new Database(
        url,
        user,
        passwordFile == null
            ? Objects.toString(System.getenv(PASSWORD_VARIABLE), "")
            : FileContent.text(passwordFile).strip());
  }
}
