package org.apneastream.deploy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.apneastream.cli.services.Embedded;
import org.apneastream.cli.services.Home;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.jobs.kafka.KafkaSources;
import org.apneastream.schemas.Topic;

/**
 * A health system's own Kafka, PostgreSQL and Flink, set up from the release archive as the manual
 * says.
 */
final class Site implements AutoCloseable {
  static final Duration GAP_TIMEOUT = Duration.ofSeconds(20);

  /** It is kept, for its logs. */
  final Path folder = Path.of("deploy/target/cluster").toAbsolutePath();

  final SecureKafka kafka;
  final Embedded.Postgres postgres;
  final FlinkCluster flink;

  private final Release release;
  private final Home home;
  private String jar;
  private String job;

  Site() throws Exception {
    FileUtils.deleteDirectory(folder.toFile());
    flink = new FlinkCluster(folder);
    flink.startAll();
    release = Release.unpack(folder);
    kafka = new SecureKafka(folder);
    home = Home.claim(folder.resolve("database"));
    postgres = new Embedded.Postgres(home);
  }

  Path passwordFile() {
    return home.path().resolve("database-password");
  }

  /** Runs a command against Kafka, with the database's password in its environment. */
  Child run(Object... arguments) throws IOException {
    Map<String, String> variables = new HashMap<>(SecureKafka.VARIABLES);
    variables.put("APNEASTREAM_DATABASE_PASSWORD", postgres.database().password().read());
    return release.run(
        folder,
        variables,
        Stream.concat(
                Stream.of(arguments),
                Stream.of(
                    "--bootstrap", kafka.servers(), "--kafka-config", kafka.clientProperties()))
            .toArray());
  }

  /** Returns the id of a job with the usual options, but for these. */
  String submit(Map<String, String> changes, String... arguments) throws Exception {
    if (jar == null) {
      jar = flink.rest.upload(release.jobJar());
    }
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "parallelism.default",
                "2",
                "apneastream.kafka.bootstrap-servers",
                kafka.servers(),
                "apneastream.kafka.properties-file",
                kafka.clientProperties().toString(),
                "apneastream.database.url",
                postgres.database().url(),
                "apneastream.database.password-file",
                passwordFile().toString(),
                "apneastream.gap-timeout",
                GAP_TIMEOUT.toSeconds() + "s",
                "apneastream.silence-timeout",
                "5s",
                "apneastream.tick-interval",
                "500ms"));

    options.putAll(changes);
    return flink.rest.run(jar, options, arguments);
  }

  void startJob(Map<String, String> changes) throws Exception {
    job = submit(changes);
    awaitCheckpoint();
  }

  /** Returns its savepoint. */
  String stopJob() throws Exception {
    String savepoint = flink.rest.stop(job);
    flink.rest.awaitState(job, "FINISHED");
    return savepoint;
  }

  void resumeJob(String savepoint, int parallelism) throws Exception {
    startJob(
        Map.of(
            "execution.state-recovery.path",
            savepoint,
            "parallelism.default",
            Integer.toString(parallelism)));
  }

  /** The new JobManager finds the job in ZooKeeper, but has no uploaded jar. */
  void restartCluster() throws IOException {
    jar = null;
    flink.startAll();
    awaitCheckpoint();
  }

  void awaitCheckpoint() {
    flink.rest.awaitCheckpoint(job);
  }

  /** Waits until a checkpoint covers every upload so far. */
  void awaitUploads() {
    var ends = kafka.ends(Topic.UPLOADS);
    // Each look opens a connection, with the work of TLS and SCRAM at both ends.
    Patience.waiting()
        .pollInterval(Duration.ofSeconds(1))
        .until(() -> KafkaSources.behind(kafka.root(), ends) == 0);
  }

  @Override
  public void close() throws IOException, InterruptedException, Refusal {
    try (home;
        postgres;
        kafka) {
      flink.close();
    }
  }
}
