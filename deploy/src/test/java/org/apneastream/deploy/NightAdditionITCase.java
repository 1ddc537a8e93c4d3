package org.apneastream.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apneastream.jobs.database.Upserts;
import org.apneastream.jobs.kafka.KafkaSinks;
import org.apneastream.jobs.kafka.KafkaSources;
import org.apneastream.operators.internal.messages.AdditionTypes;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.TestPosture;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A later release adds a field to a night, by way of the job's own sink, source and upsert. */
class NightAdditionITCase {
  private static final Path RELEASE = StoredDataITCase.RELEASES.resolve("0.1.0");

  @Test
  void oldNightsLackTheFieldAndAnOldConsumerReadsTheNewOnes(@TempDir Path scratch)
      throws Exception {
    List<StoredMessage> old =
        StoredMessage.read(RELEASE.resolve("messages.tsv.gz")).stream()
            .filter(
                message ->
                    message.topic().equals(Topic.NIGHTS.topicName()) && message.value().length > 0)
            .toList();
    Night oldNight = MessageFormat.NIGHT.decode(old.get(0).value());
    List<WithAdditions<Night>> later =
        List.of(
            WithAdditions.of(Night.newBuilder(oldNight).setPatient("later").build())
                .with(new TestPosture(95)),
            new WithAdditions<>(
                Night.newBuilder(oldNight).setPatient("unsound").build(),
                Map.of(
                    TestPosture.class.getName(),
                    new byte[3],
                    "org.apneastream.schemas.avro.StillLater",
                    new byte[3])));

    try (FixtureServices services = new FixtureServices(scratch, 1);
        Handle database = services.postgres.jdbi().open()) {
      database.execute(
          "CREATE TABLE postures (patient text PRIMARY KEY, night date, supine_minutes integer)");
      StoredMessage.load(old, services.kafka);
      StreamExecutionEnvironment env = new StreamExecutionEnvironment(services.options);
      new KafkaSinks(services.kafka, Duration.ofMinutes(1))
          .writeWithAdditions(
              env.fromData(later, AdditionTypes.NIGHTS.getTypeInfo()),
              Topic.NIGHTS,
              () -> MessageFormat.NIGHT);
      new Upserts(services.postgres.database())
          .copy(
              new KafkaSources(env, services.kafka).untimed(Topic.NIGHTS),
              "postures",
              Night.class,
              () -> MessageFormat.NIGHT);
      services.flink.submitJob(env.getStreamGraph().getJobGraph()).get();

      Patience.waiting()
          .untilAsserted(
              () ->
                  assertThat(
                          database
                              .createQuery(
                                  "SELECT patient || ' ' || coalesce(supine_minutes, -1) FROM postures")
                              .mapTo(String.class)
                              .list())
                      .contains(oldNight.getPatient() + " -1", "later 95", "unsound -1"));

      var oldConsumer =
          new BinaryMessageDecoder<GenericRecord>(
              GenericData.get(),
              new Schema.Parser().parse(RELEASE.resolve("offered/schemas/Night.avsc").toFile()));
      List<String> read = new ArrayList<>();
      for (StoredMessage message : StoredMessage.dump(services.kafka, Topic.NIGHTS)) {
        if (message.value().length > 0) {
          GenericRecord night = oldConsumer.decode(message.value());
          read.add(night.get("patient") + " " + night.get("labels"));
        }
      }
      assertThat(read)
          .hasSize(old.size() + 2)
          .endsWith("later " + oldNight.getLabels(), "unsound " + oldNight.getLabels());
    }
  }
}
