package org.apneastream.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apneastream.jobs.kafka.Publisher;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.signal.models.Model;
import org.apneastream.testing.FleetClock;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestWatcher;

/**
 * Breaks a cluster while a hostile fleet sends to it. Each fault gets the same fleet under another
 * name. With {@code -Dfaults=full}, outages last longer, more kinds are tried, and the results are
 * compared after each fault rather than after the last.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterITCase {
  static final boolean FULL = "full".equals(System.getProperty("faults"));

  private static final List<String> DISTURBED = new ArrayList<>();
  private static final LocalDate LONG_AGO = LocalDate.of(2020, 1, 1);
  private static Site site;
  private static Map<String, String> undisturbed;

  private static boolean broken;

  /** After one failure, each further step would only wait out its patience. */
  @RegisterExtension
  static final TestWatcher WATCHER =
      new TestWatcher() {
        @Override
        public void testFailed(ExtensionContext context, Throwable cause) {
          broken = true;
        }
      };

  /** What happens between a fleet's first part and the end of its last. */
  private interface Fault {
    void strike(Traffic fleet) throws Exception;
  }

  @BeforeAll
  static void start() throws Exception {
    site = new Site();
  }

  @AfterAll
  static void stop() throws Exception {
    site.close();
  }

  @BeforeEach
  void skipIfBroken() {
    Assumptions.assumeFalse(broken);
  }

  private static Traffic fleet(String name) {
    return new Traffic(name, site.kafka.root());
  }

  private static void survives(String name, Fault fault) throws Exception {
    // On a busy machine, the last fault's backlog could hold the first part's gaps open too long.
    site.awaitUploads();
    Traffic fleet = fleet(name);
    fleet.send(1);
    site.awaitUploads();
    fault.strike(fleet);
    site.awaitCheckpoint();
    assertThat(site.flink.deadNodes()).isEmpty();
    DISTURBED.add(name);
    if (FULL) {
      awaitSame(List.of(name));
    }
  }

  private static void awaitSame(List<String> fleets) {
    Patience.waiting()
        .pollInterval(Duration.ofSeconds(2))
        .untilAsserted(
            () -> {
              Outputs outputs = new Outputs(site);
              fleets.forEach(fleet -> outputs.assertSame(fleet, undisturbed));
            });
  }

  private static void assertRefused(Map<String, String> options, String advice) {
    assertThatThrownBy(() -> site.submit(options)).hasMessageContaining(advice);
  }

  @Test
  @Order(1)
  void theJobIsRefusedUntilItsSettingsAreRightAndSetupHasRun() throws Exception {
    assertRefused(Map.of(), "lacks this version's tables");
    String database = "--database=" + site.postgres.database().url();
    assertThat(site.run("setup", database, "--partitions=3").exits(0))
        .contains(Topic.values().length + " of them new");

    assertRefused(
        Map.of("apneastream.gap-timout", "1s"), "there is no option apneastream.gap-timout");
    assertRefused(
        Map.of("apneastream.database.user", "nobody"), "check the options apneastream.database.*");
    assertRefused(
        Map.of("apneastream.database.password-file", "missing"), "missing cannot be read");
    assertRefused(Map.of("execution.checkpointing.interval", "5min"), "at most a quarter");
    assertRefused(Map.of("apneastream.kafka.transaction-timeout", "1h"), "Raise that, or lower");
    assertRefused(
        Map.of("apneastream.kafka.properties.sasl.mechanism", "SCRAM-SHA-256"),
        "not enabled in the server");
    if (FULL) {
      assertRefused(
          Map.of(
              "apneastream.kafka.properties.security.protocol",
              "PLAINTEXT",
              "apneastream.start-timeout",
              "1s"),
          "security.protocol");
      assertThat(site.run("setup", database).exits(0)).contains("0 migrations", " 0 of them new");
    }
  }

  /** The fleet "earlier" is scored by another model, to be rescored later. */
  @Test
  @Order(2)
  void anUndisturbedRunAccountsForEveryUpload() throws Exception {
    publish(Model.shipped("surrel2018"));
    site.startJob(Map.of());
    fleet("earlier").send(1, 2, 3);
    publish(Model.standard());
    site.awaitUploads();
    fleet("calm").send(1, 2, 3);
    Thread.sleep(Site.GAP_TIMEOUT.toMillis() / 2);
    Patience.waiting()
        .pollInterval(Duration.ofSeconds(2))
        .untilAsserted(() -> new Outputs(site).assertWhole("calm"));
    site.awaitCheckpoint();

    Outputs outputs = new Outputs(site);
    undisturbed = outputs.latest("calm");
    assertThat(outputs.latestNights("calm"))
        .hasSizeGreaterThan(20)
        .anyMatch(night -> night.getDuplicates() > 0);
    assertThat(outputs.latestNights("earlier"))
        .anyMatch(night -> night.getModel().startsWith("surrel2018"));
  }

  private static void publish(Model model) {
    try (Publisher publisher = new Publisher(site.kafka.root())) {
      publisher.send(new ModelRelease(LONG_AGO, model.json()));
    }
  }

  @Test
  @Order(3)
  void theAlertsAndTheDashboardNameOnlyMetricsThatAreExported() throws Exception {
    List<String> series = site.flink.metrics();
    assertThat(Queries.selectors())
        .hasSizeGreaterThan(15)
        .filteredOn(selector -> series.stream().noneMatch(selector::matches))
        .isEmpty();
  }

  @Test
  @Order(4)
  void garbageIsRejectedMessageByMessage() {
    int garbage = fleet("garbage").sendWithGarbage();
    Patience.waiting()
        .untilAsserted(
            () ->
                assertThat(site.kafka.read(Topic.REJECTED, MessageFormat.REJECTION))
                    .filteredOn(rejection -> rejection.getPatient() == null)
                    .hasSize(garbage));
    DISTURBED.add("garbage");
    if (FULL) {
      awaitSame(DISTURBED);
    }
  }

  @Test
  @Order(5)
  void aTaskManagerIsKilled() throws Exception {
    survives(
        "taskmanager",
        fleet -> {
          fleet.send(2);
          site.flink.kill("taskmanager-1");
          site.flink.start("taskmanager-1");
          fleet.send(3);
        });
  }

  @Test
  @Order(6)
  void theBrokerIsKilledAndRestarts() throws Exception {
    survives(
        "broker",
        fleet -> {
          fleet.send(2);
          site.kafka.close();
          Thread.sleep(FULL ? 70_000 : 0);
          site.kafka.start(Map.of());
          fleet.send(3);
        });
  }

  @Test
  @Order(7)
  void theDatabaseIsAway() throws Exception {
    survives(
        "database",
        fleet -> {
          site.postgres.stop();
          fleet.send(2, 3);
          Thread.sleep(FULL ? 60_000 : 2000);
          site.postgres.resume();
        });
  }

  /** Nothing fills the first part's gaps before the kill, so only the backlog can. */
  @Test
  @Order(8)
  void theWholeClusterIsKilledAndStaysDownBeyondTheTimeouts() throws Exception {
    survives(
        "down",
        fleet -> {
          site.flink.killAll();
          Instant back = Instant.now().plus(Site.GAP_TIMEOUT.multipliedBy(FULL ? 3 : 1));
          fleet.send(2, 3);
          Patience.waiting().until(() -> Instant.now().isAfter(back));
          site.restartCluster();
        });
  }

  @Test
  @Order(9)
  @EnabledIfSystemProperty(named = "faults", matches = "full")
  void theWholeClusterIsKilledInTheMidstOfItsWork() throws Exception {
    survives(
        "cluster",
        fleet -> {
          fleet.send(2);
          site.flink.killAll();
          fleet.send(3);
          site.restartCluster();
        });
  }

  @Test
  @Order(10)
  void theJobResumesFromASavepointAtAnotherParallelism() throws Exception {
    for (int parallelism : FULL ? List.of(4, 1) : List.of(1)) {
      survives(
          "rescaled-" + parallelism,
          fleet -> {
            fleet.send(2);
            String savepoint = site.stopJob();
            fleet.send(3);
            site.resumeJob(savepoint, parallelism);
          });
    }
  }

  @Test
  @Order(11)
  void everyDisturbedFleetHasTheResultsOfTheUndisturbedOne() throws Exception {
    awaitSame(DISTURBED);
    assertThat(new Outputs(site).rejections)
        .noneMatch(rejection -> rejection.getReason() == RejectionReason.LOST);
  }

  @Test
  @Order(12)
  void rescoredNightsAreThoseThatTheNewModelGaveLive() throws Exception {
    Outputs before = new Outputs(site);
    int nights = before.latestNights("calm").size() * (DISTURBED.size() + 2);
    assertThat(site.run("rescore", "--from", LONG_AGO).exits(0))
        .contains("Scored " + nights + " nights again, with " + Model.standard().id())
        .doesNotContain("unchanged");

    Outputs after = new Outputs(site);
    after.assertSame("earlier", undisturbed);
    after.assertSame("calm", undisturbed);
  }

  @Test
  @Order(13)
  @EnabledIfSystemProperty(named = "faults", matches = "full")
  void theJobJarRescoresOnTheCluster() throws Exception {
    int revisions =
        new Outputs(site)
            .latestNights("calm").stream().mapToInt(night -> night.getRevision() + 1).sum();
    site.flink.rest.awaitState(site.submit(Map.of(), "rescore", LONG_AGO.toString()), "FINISHED");

    Patience.waiting()
        .until(
            () ->
                new Outputs(site).latestNights("calm").stream().mapToInt(Night::getRevision).sum()
                    == revisions);
    awaitSame(List.of("calm"));
  }

  @Test
  @Order(14)
  @EnabledIfSystemProperty(named = "faults", matches = "full")
  void anEarlierSavepointRefillsADatabaseThatHasGoneBack() throws Exception {
    String savepoint = site.stopJob();
    site.resumeJob(savepoint, 2);
    fleet("restored").send(1, 2, 3);
    awaitSame(List.of("restored"));
    site.stopJob();
    for (String table : List.of("nights", "patients")) {
      site.postgres
          .jdbi()
          .useHandle(
              database ->
                  database.execute("DELETE FROM " + table + " WHERE patient LIKE 'restored/%'"));
    }

    site.resumeJob(savepoint, 2);
    Patience.waiting()
        .pollInterval(Duration.ofSeconds(2))
        .until(() -> new Outputs(site).latest("restored").equals(undisturbed));
  }

  @Test
  @Order(15)
  void uploadsThatExpireUnreadAreReportedAndAStartWithoutStateIsRefused() throws Exception {
    String savepoint = site.stopJob();
    String afresh = site.submit(Map.of("parallelism.default", "1"));
    fleet("expired").send(1);
    site.flink.rest.awaitState(afresh, "FAILED");
    assertThat(site.flink.rest.failures(afresh)).contains("started without its state");

    Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
    site.kafka
        .ends(Topic.UPLOADS)
        .forEach((partition, end) -> all.put(partition, RecordsToDelete.beforeOffset(end)));
    try (Admin admin = site.kafka.root().admin()) {
      admin.deleteRecords(all).all().get();
    }
    site.resumeJob(savepoint, 1);

    Patience.waiting()
        .untilAsserted(
            () ->
                assertThat(
                        site.postgres
                            .jdbi()
                            .<List<String>, RuntimeException>withHandle(
                                database ->
                                    database
                                        .createQuery(
                                            "SELECT detail FROM rejections WHERE reason = 'lost'")
                                        .mapTo(String.class)
                                        .list()))
                    .hasSize(all.size())
                    .allMatch(detail -> detail.contains("expired before the job read them")));
    assertThat(site.flink.metrics())
        .anyMatch(series -> series.contains("reason=\"lost\"") && series.endsWith(" 3.0"));
    site.stopJob();
  }

  @Test
  @Order(16)
  void noLogOrStoredJobHoldsAPasswordAndNoLogAPatient() throws Exception {
    String[] secrets = {SecureKafka.PASSWORD, site.postgres.database().password().read()};
    List<Path> read = new ArrayList<>();
    LiveFolder.forEachFile(
        site.flink.folder,
        site.flink.folder.resolve("scratch"),
        (file, bytes) -> {
          String text = new String(bytes, StandardCharsets.ISO_8859_1);
          assertThat(Stream.of(secrets)).as(file.toString()).noneMatch(text::contains);
          assertThat(
                  file.toString().endsWith(".log")
                      && text.contains("synthetic-" + FleetClock.SEED + "-"))
              .as(file.toString())
              .isFalse();
          read.add(file);
        });
    assertThat(read)
        .anyMatch(file -> file.toString().endsWith(".log"))
        .anyMatch(file -> file.endsWith("_metadata"));
  }

  /** They need the broker to themselves. */
  @Nested
  class Afterwards extends TransactionChecks {
    @Override
    SecureKafka kafka() {
      return site.kafka;
    }
  }
}
