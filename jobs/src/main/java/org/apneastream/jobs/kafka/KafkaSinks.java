package org.apneastream.jobs.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.function.SerializableFunction;
import org.apache.flink.util.function.SerializableSupplier;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apneastream.jobs.sinks.QuietSink;
import org.apneastream.operators.state.Uids;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.WithAdditions;

/** Writes results, keyed by patient, in transactions that commit with each checkpoint. */
public record KafkaSinks(KafkaCluster kafka, Duration transactionTimeout) {

  public <T extends SpecificRecord> void write(
      DataStream<T> messages, Topic topic, SerializableSupplier<MessageFormat<T>> format) {
    write(messages, topic, new ToRecord<T, T>(topic.topicName(), WithAdditions::of, format));
  }

  /** Each addition goes in a header, which a consumer that does not know it never sees. */
  public <T extends SpecificRecord> void writeWithAdditions(
      DataStream<WithAdditions<T>> wholes,
      Topic topic,
      SerializableSupplier<MessageFormat<T>> format) {
    write(
        wholes,
        topic,
        new ToRecord<WithAdditions<T>, T>(topic.topicName(), whole -> whole, format));
  }

  private <R> void write(DataStream<R> messages, Topic topic, ToRecord<R, ?> toRecord) {
    String name = topic.topicName();
    KafkaSink<R> sink =
        KafkaSink.<R>builder()
            // Nothing shows before the checkpoint, so waiting for fuller batches delays nothing.
            .setKafkaProducerConfig(
                kafka
                    .preferring(ProducerConfig.LINGER_MS_CONFIG, "1000")
                    .preferring(ProducerConfig.BATCH_SIZE_CONFIG, "131072")
                    .properties())
            .setProperty(
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                Long.toString(transactionTimeout.toMillis()))
            .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
            .setTransactionalIdPrefix(name)
            // Reuses transactional ids; the default leaves the broker a new one per checkpoint.
            .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
            .setRecordSerializer(toRecord)
            .build();
    Uids.named(
            "deadline-" + name,
            messages.map(new CommitDeadline<>(transactionTimeout), messages.getType()))
        .sinkTo(new WatchedSink<>(sink, new Transactions(kafka, topic)))
        .name("write-" + name)
        .uid("write-" + name);
  }

  /** Without transactions, for messages that do no harm twice. */
  public static <T extends SpecificRecord> void writeAtLeastOnce(
      KafkaCluster kafka,
      DataStream<T> messages,
      Topic topic,
      SerializableSupplier<MessageFormat<T>> format) {
    String name = topic.topicName();
    messages
        .sinkTo(
            new QuietSink<>(
                KafkaSink.<T>builder()
                    .setKafkaProducerConfig(
                        kafka
                            .preferring(
                                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                                Integer.toString(Topics.MOST_BROKER_BYTES))
                            .properties())
                    .setDeliveryGuarantee(DeliveryGuarantee.AT_LEAST_ONCE)
                    .setRecordSerializer(new ToRecord<T, T>(name, WithAdditions::of, format))
                    .build()))
        .name("write-" + name)
        .uid("write-" + name);
  }

  /** It names its topic, in which the sink looks for transactions that a crash left open. */
  private record ToRecord<R, T extends SpecificRecord>(
      String topic,
      SerializableFunction<R, WithAdditions<T>> wholeOf,
      SerializableSupplier<MessageFormat<T>> format)
      implements KafkaRecordSerializationSchema<R>, KafkaDatasetFacetProvider {
    @Override
    public ProducerRecord<byte[], byte[]> serialize(R result, KafkaSinkContext context, Long time) {
      WithAdditions<T> whole = wholeOf.apply(result);
      T message = whole.message();
      Object patient = message.get(message.getSchema().getField("patient").pos());
      var record =
          new ProducerRecord<>(
              topic, Objects.toString(patient, "").getBytes(UTF_8), format.get().encode(message));
      whole.headers().forEach(record.headers()::add);
      return record;
    }

    @Override
    public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
      return Optional.of(
          new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(topic))));
    }
  }
}
