package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Pace;
import org.apneastream.replayer.firmware.FirmwareSettings;
import org.apneastream.replayer.firmware.Mode;
import org.apneastream.replayer.patients.SyntheticPopulation;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.testing.FleetClock;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fleets against one running installation, with its default timeouts. */
class ReplayITCase {
  /** Its first patient has severe apnea. */
  private static final long SEVERE_SEED =
      LongStream.iterate(100, seed -> seed + 1)
          .filter(
              seed ->
                  new SyntheticPopulation(seed, 1, 0)
                          .sleep(0, 0, new SplittableRandom(0))
                          .trueAhi()
                          .orElseThrow()
                      > 40)
          .findFirst()
          .orElseThrow();

  @TempDir static Path folder;
  static Installation up;

  @BeforeAll
  static void start() throws IOException {
    up = Installation.atFullSpeed(folder.resolve("home"));
  }

  @AfterAll
  static void stop() throws Exception {
    up.close();
  }

  private static CommandResult replay(String options, Object... more) {
    return CommandResult.of(
        Stream.of(new Object[] {"replay", "--as-of", FleetClock.NOW}, options.split(" ", -1), more)
            .flatMap(Arrays::stream)
            .toArray());
  }

  private static CommandResult replayWith(Map<String, String> clientProperties, String options)
      throws Exception {
    Properties properties = up.kafka().properties();
    properties.putAll(clientProperties);
    Path file = Files.createTempFile(folder, "kafka", ".properties");
    try (Writer out = Files.newBufferedWriter(file)) {
      properties.store(out, null);
    }
    return replay(options, "--bootstrap", up.kafka().servers(), "--kafka-config", file);
  }

  @Test
  void aHostileFleetIsAccountedFor() {
    int devices = "full".equals(System.getProperty("faults")) ? 1000 : 300;
    String report =
        replay("--devices " + devices + " --nights 3 --scenario hostile --verify --home", up.home)
            .succeeded()
            .out();

    assertThat(report)
        .contains("Verified", "End to end")
        .containsPattern("Duplicated +[1-9]")
        .containsPattern("Out of order +[1-9]")
        .containsPattern("Wrong clock +[1-9]")
        .containsPattern("[1-9][\\d,]* to a full flash, [1-9][\\d,]* to resets")
        .containsPattern("Latency to result +p50")
        .containsPattern("; [1-9]\\d* ran flat");
  }

  @ParameterizedTest
  @CsvSource({"nights, 11, not been published", "minutes, 12, stream of minutes"})
  void aResultThatIsWithheldFailsVerification(String topic, int seed, String fault)
      throws Exception {
    CommandResult run =
        replayWith(
            Map.of(
                "interceptor.classes",
                Withholding.class.getName(),
                "withheld.topic",
                "apneastream." + topic),
            "--devices 3 --verify --patience 12 --seed " + seed);

    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("Not verified: 1 of 3 nights", fault);
  }

  @Test
  void aModelThatTheJobLacksIsRefusedBeforeAnythingIsSent() throws Exception {
    CommandResult run =
        replay(
            "--mode scores --model lomb2016 --bootstrap",
            up.kafka().servers(),
            "--kafka-config",
            up.home.resolve("kafka.properties"));

    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("--from 2999-01-01").doesNotContain("Sending");
  }

  /** Hides one topic's first message from a consumer. */
  public static final class Withholding
      implements ConsumerInterceptor<byte[], byte[]>, ProducerInterceptor<byte[], byte[]> {
    private Object topic;

    @Override
    public void configure(Map<String, ?> configs) {
      topic = configs.get("withheld.topic");
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
      Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> shown = new HashMap<>();
      for (TopicPartition partition : records.partitions()) {
        boolean hide = partition.topic().equals(topic);
        topic = hide ? null : topic;
        shown.put(partition, records.records(partition).stream().skip(hide ? 1 : 0).toList());
      }
      return new ConsumerRecords<>(shown, records.nextOffsets());
    }

    @Override
    public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
      return record;
    }

    @Override
    public void onAcknowledgement(RecordMetadata metadata, Exception fault) {}

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void close() {}
  }

  @Test
  void theThreeModesGiveTheSameNightsFromTheSameEcgAlsoOverNoon() throws Exception {
    Path scenario =
        Files.writeString(
            folder.resolve("all-day"), "patients.all-day-share = 1\nsites = here:UTC");

    for (Mode mode : Mode.values()) {
      List<Upload> uploads = new ArrayList<>();
      FirmwareSettings firmware =
          new FirmwareSettings(mode, mode.usualUploadLength(), Model.standard(), true);
      Fleet.synthetic(Scenario.read(scenario), firmware, 1, 2, SEVERE_SEED, FleetClock.NOW)
          .run(Pace.max(), uploads::add);
      uploads.forEach(upload -> upload.setPatient("mode-" + mode.label()));
      up.send(uploads);
    }

    String nights =
        "SELECT night, labels, qualities, ahi, encode(probabilities_percent, 'hex') AS percent FROM nights WHERE NOT provisional AND patient = 'mode-%s' ORDER BY night";
    List<Map<String, Object>> fromBeats = up.rows(2, nights.formatted("beats"));
    assertThat(up.rows(2, nights.formatted("scores"))).isEqualTo(fromBeats);
    assertThat(fromBeats.get(0).get("labels")).asString().contains("AAAAA");
    // The job starts its detector afresh at noon, which may move a beat from there on.
    assertThat(up.rows(2, nights.formatted("ecg")).get(0).get("percent"))
        .asString()
        .startsWith(((String) fromBeats.get(0).get("percent")).substring(0, 2 * 1300));
  }

  @ParameterizedTest
  @CsvSource({"ecg, 31", "scores, 32"})
  void aHostileShardInAnyModeIsAccountedFor(String mode, int seed) {
    assertThat(
            replay(
                    "--devices 12 --shard 2/3 --scenario hostile --verify --mode %s --seed %s --home"
                        .formatted(mode, seed),
                    up.home)
                .succeeded()
                .out())
        .contains("Verified");
  }

  @Test
  void aSlowBrokerSlowsTheReplayWhichSaysSo() throws Exception {
    try (Admin admin = up.kafka().admin()) {
      admin
          .alterClientQuotas(
              List.of(
                  new ClientQuotaAlteration(
                      new ClientQuotaEntity(Map.of(ClientQuotaEntity.CLIENT_ID, "slow")),
                      List.of(new ClientQuotaAlteration.Op("producer_byte_rate", 200_000.0)))))
          .all()
          .get();
    }

    // Some 4 MB, due within a second, through a buffer of 1 MB.
    CommandResult run =
        replayWith(
                Map.of("client.id", "slow", "buffer.memory", "1000000", "batch.size", "16384"),
                "--devices 36 --seed 41 --speed 100000 --verify")
            .succeeded();

    assertThat(run.out())
        .containsPattern("Lag +[1-9][\\d.]* s behind the pace at most; [1-9][\\d.]* s held up")
        .contains("Verified");
  }

  @Test
  void wrongUsageIsRefusedBeforeAnythingIsSent() throws Exception {
    Path scenario = Files.writeString(folder.resolve("wrong"), "radio.packet-loss = 7");

    assertThat(replay("--shard 9/8"))
        .returns(2, CommandResult::status)
        .extracting(CommandResult::err)
        .asString()
        .contains("--shard");
    assertThat(replay("--scenario hostel"))
        .returns(2, CommandResult::status)
        .extracting(CommandResult::err)
        .asString()
        .contains("hostile");
    assertThat(replay("--scenario", scenario))
        .returns(1, CommandResult::status)
        .extracting(CommandResult::err)
        .asString()
        .contains("radio.packet-loss");
    assertThat(replay("--devices 90000000"))
        .returns(1, CommandResult::status)
        .extracting(CommandResult::err)
        .asString()
        .contains("--shard", "heap");
  }

  @Test
  void energyPrintsThePapersFigures() {
    assertThat(CommandResult.of("energy").succeeded().out())
        .contains("0.641 mA: 46.1 days", "46.5 days", "2.816 mA: 10.5 days");
  }
}
