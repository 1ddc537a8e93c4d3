package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apneastream.cli.services.Home;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.jobs.Connections;
import org.apneastream.jobs.database.Database;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.jobs.kafka.Publisher;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.testing.TestJvm;
import org.jdbi.v3.core.Jdbi;

/** {@code up} or {@code demo} in a process of its own, as a user runs it. */
final class Installation implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(90);

  final Path home;
  final Process process;
  private final Path output;

  /** Compiles only quickly, since most tests spend their time starting up. */
  Installation(Path home, String... arguments) throws IOException {
    this(home, 1, withHome(home, arguments));
  }

  private Installation(Path home, int compilerTiers, List<String> arguments) throws IOException {
    this.home = home;
    output = Files.createTempFile(home.getParent(), "output", ".txt");
    List<String> command = TestJvm.command(System.getProperty("java.class.path"));
    command.addAll(List.of("-XX:TieredStopAtLevel=" + compilerTiers, Main.class.getName()));
    command.addAll(arguments);
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
  }

  private static List<String> withHome(Path home, String... arguments) {
    return Stream.concat(Stream.of(arguments), Stream.of("--home", home.toString())).toList();
  }

  /** A command that takes no home. Its output goes in the folder. */
  static Installation withoutHome(Path folder, String... arguments) throws IOException {
    return new Installation(folder.resolve("none"), 1, List.of(arguments));
  }

  static Installation up(Path home, int parallelism) throws IOException {
    Installation up =
        new Installation(
            home,
            "up",
            "--port=0",
            "--set=parallelism.default=" + parallelism,
            "--set=execution.checkpointing.interval=1s",
            "--set=execution.checkpointing.min-pause=700ms",
            "--set=apneastream.silence-timeout=5s",
            "--set=apneastream.tick-interval=500ms");
    up.awaitOutput("Ready");
    return up;
  }

  /** With the default options, for a heavy load. */
  static Installation atFullSpeed(Path home) throws IOException {
    Installation up = new Installation(home, 4, withHome(home, "up", "--port=0"));
    up.awaitOutput("Ready");
    return up;
  }

  String output() throws IOException {
    return Files.readString(output);
  }

  void awaitOutput(String text) throws IOException {
    try {
      await().atMost(PATIENCE).until(() -> output().contains(text) || !process.isAlive());
    } finally {
      if (!output().contains(text)) {
        process.destroy();
      }
      assertThat(output()).contains(text);
    }
  }

  URI health() throws IOException {
    return URI.create(url() + "/healthz");
  }

  String url() throws IOException {
    return Pattern.compile("http://[\\d.]+:\\d+")
        .matcher(output())
        .results()
        .findFirst()
        .orElseThrow()
        .group();
  }

  KafkaCluster kafka() throws IOException, Refusal {
    return Connections.kafka(Home.connection(home));
  }

  Database database() throws IOException, Refusal {
    return Connections.database(Home.connection(home));
  }

  void send(List<Upload> uploads) throws IOException, Refusal {
    try (Publisher publisher = new Publisher(kafka())) {
      uploads.forEach(publisher::send);
    }
  }

  /** Waits until the query has this many rows. */
  List<Map<String, Object>> rows(int count, String query) throws IOException, Refusal {
    Jdbi jdbi = Jdbi.create(database().url(), database().properties());
    return await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(300))
        .until(
            () -> jdbi.withHandle(handle -> handle.createQuery(query).mapToMap().list()),
            rows -> rows.size() == count);
  }

  /** Sends SIGTERM, and expects a clean stop. */
  @Override
  public void close() throws IOException, InterruptedException {
    if (process.isAlive()) {
      process.destroy();
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
      assertThat(process.exitValue()).as(output()).isZero();
      assertThat(home.resolve("postgres/data/postmaster.pid")).doesNotExist();
    }
  }
}
