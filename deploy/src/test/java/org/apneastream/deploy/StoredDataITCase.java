package org.apneastream.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apneastream.cli.services.RunningConsole;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.basics.Resources;
import org.apneastream.signal.models.Model;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens what each release stored. A fixture was taken in the midst of its nights, and has the
 * outcome that its own version went on to.
 */
class StoredDataITCase {
  static final Path RELEASES = Path.of("deploy/src/test/releases");
  static final String OUTCOME = "(" + Resources.text(StoredDataITCase.class, "outcome.sql") + ")";

  private static final Map<String, MessageFormat<?>> FORMATS =
      Map.ofEntries(
          entry("apneastream.uploads", MessageFormat.UPLOAD),
          entry("apneastream.labels", MessageFormat.LABELS),
          entry("apneastream.models", MessageFormat.MODEL_RELEASE),
          entry("apneastream.erasures", MessageFormat.ERASURE),
          entry("apneastream.rescored", MessageFormat.RESCORED_NIGHT),
          entry("apneastream.minutes", MessageFormat.MINUTE_RESULTS),
          entry("apneastream.nights", MessageFormat.NIGHT),
          entry("apneastream.trends", MessageFormat.TREND),
          entry("apneastream.alerts", MessageFormat.ALERT),
          entry("apneastream.devices", MessageFormat.DEVICE_STATUS),
          entry("apneastream.rejected", MessageFormat.REJECTION));

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(RELEASES)) {
      return folders.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyKindOfMessageDecodes(Path release) throws Exception {
    Set<String> topics = new HashSet<>();
    for (StoredMessage message : StoredMessage.read(release.resolve("messages.tsv.gz"))) {
      if (message.value().length > 0
          && !Arrays.equals(message.value(), "apneastream-tick".getBytes(UTF_8))) {
        var decoded = FORMATS.get(message.topic()).decode(message.value());
        var patient = decoded.getSchema().getField("patient");
        assertThat(patient == null ? "" : Objects.toString(decoded.get(patient.pos()), ""))
            .isEqualTo(new String(message.key(), UTF_8));
        topics.add(message.topic());
      }
    }
    assertThat(topics).isEqualTo(FORMATS.keySet());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theModelFileKeepsTheIdThatItsNightsName(Path release) throws Exception {
    assertThat(Files.readString(release.resolve("outcome.tsv")))
        .contains("\t" + Model.parse(Files.readString(release.resolve("model.json"))).id() + "\t");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theDatabaseOpensWholeAndTheJobGoesOnFromTheSavepoint(Path release, @TempDir Path scratch)
      throws Exception {
    try (FixtureServices services = new FixtureServices(scratch, 2);
        Handle database = services.postgres.jdbi().open()) {
      StoredTables stored = new StoredTables(release.resolve("database"));
      stored.load(services.postgres);
      services.postgres.database().migrate();
      for (String table : stored.tables()) {
        assertThat(StoredTables.lines(database, stored.columns(table)))
            .as(table)
            .containsAll(stored.lines(table));
      }
      assertCredentialsWork(services);

      List<StoredMessage> messages = StoredMessage.read(release.resolve("messages.tsv.gz"));
      StoredMessage.load(messages, services.kafka);
      services
          .options
          .set(StateBackendOptions.STATE_BACKEND, FrozenClock.class.getName())
          .set(
              FrozenClock.MILLIS,
              messages.stream().mapToLong(StoredMessage::arrivalMillis).max().orElseThrow());
      services.settle(
          services.start(
              SavepointRestoreSettings.forPath(
                  release.resolve("savepoint").toUri().toString(), false)));

      List<String> expected = Files.readAllLines(release.resolve("outcome.tsv"));
      Patience.waiting()
          .untilAsserted(
              () ->
                  assertThat(StoredTables.lines(database, OUTCOME))
                      .containsExactlyElementsOf(expected));
      raiseAnAlert(services, messages);
      for (Topic topic : EnumSet.range(Topic.MINUTES, Topic.REJECTED)) {
        long loaded = messages.stream().filter(m -> m.topic().equals(topic.topicName())).count();
        assertReleasedConsumersRead(services, topic, loaded);
      }
    }
  }

  /** The rest of the fixture's nights raise none, so its flat battery gets a second patient. */
  private static void raiseAnAlert(FixtureServices services, List<StoredMessage> messages)
      throws Exception {
    StoredMessage flat =
        messages.stream()
            .filter(message -> message.topic().equals(Topic.UPLOADS.topicName()))
            .filter(message -> new String(message.key(), UTF_8).equals("flat-battery"))
            .findFirst()
            .orElseThrow();
    Upload upload = MessageFormat.UPLOAD.decode(flat.value());
    upload.setPatient("another-flat-battery");
    StoredMessage.load(
        List.of(
            new StoredMessage(
                flat.topic(),
                flat.arrivalMillis(),
                upload.getPatient().getBytes(UTF_8),
                MessageFormat.UPLOAD.encode(upload))),
        services.kafka);
  }

  /** Each has plain Avro and one release's schema, and reads what the resumed job has written. */
  private static void assertReleasedConsumersRead(FixtureServices services, Topic topic, long from)
      throws Exception {
    List<byte[]> written =
        Patience.waiting()
            .alias("new messages in " + topic.topicName())
            .until(
                () ->
                    StoredMessage.dump(services.kafka, topic).stream()
                        .skip(from)
                        .map(StoredMessage::value)
                        .filter(value -> value.length > 0)
                        .toList(),
                values -> !values.isEmpty());
    String record = FORMATS.get(topic.topicName()).decode(written.get(0)).getSchema().getName();
    for (Path release : releases()) {
      Path schema = release.resolve("offered/schemas/" + record + ".avsc");
      if (Files.exists(schema)) {
        var consumer =
            new BinaryMessageDecoder<>(
                GenericData.get(), new Schema.Parser().parse(schema.toFile()));
        for (byte[] message : written) {
          assertThatCode(() -> consumer.decode(message))
              .as("a consumer of %s with only %s; put new facts in a header", topic, schema)
              .doesNotThrowAnyException();
        }
      }
    }
  }

  private static void assertCredentialsWork(FixtureServices services) throws Exception {
    try (RunningConsole console = services.console()) {
      assertThat(
              new Http(
                      console.url(),
                      Map.of("Authorization", "Bearer " + FixtureServices.ADMIN_TOKEN))
                  .get("/api/v1/patients/scores")
                  .get("decision")
                  .asText())
          .isEqualTo("referred");
      assertThat(
              new Http(
                      console.url(),
                      Map.of(
                          "Content-Type",
                          "application/x-www-form-urlencoded",
                          "Origin",
                          console.url()))
                  .send(
                      "POST",
                      "/sign-in",
                      ("name=clinician&password="
                              + URLEncoder.encode(FixtureServices.PASSWORD, UTF_8))
                          .getBytes(UTF_8))
                  .statusCode())
          .isEqualTo(303);
    }
  }
}
