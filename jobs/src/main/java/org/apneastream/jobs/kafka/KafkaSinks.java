package org.apneastream.jobs.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.function.SerializableFunction;
import org.apache.flink.util.function.SerializableSupplier;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;

/** Writes results in transactions that commit with each checkpoint. */
public record KafkaSinks(KafkaCluster kafka, Duration transactionTimeout) {

  public <T extends SpecificRecord> void write(
      DataStream<T> messages,
      Topic topic,
      SerializableFunction<T, String> key,
      SerializableSupplier<MessageFormat<T>> format) {
    String name = topic.topicName();
    KafkaRecordSerializationSchema<T> toRecord =
        (message, context, time) ->
            new ProducerRecord<>(
                name, key.apply(message).getBytes(UTF_8), format.get().encode(message));
    KafkaSink<T> sink =
        KafkaSink.<T>builder()
            .setKafkaProducerConfig(kafka.properties())
            .setProperty(
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                Long.toString(transactionTimeout.toMillis()))
            .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
            .setTransactionalIdPrefix(name)
            // Reuses transactional ids; the default leaves the broker a new one per checkpoint.
            .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
            .setRecordSerializer(toRecord)
            .build();
    messages.sinkTo(sink).name("write-" + name).uid("write-" + name);
  }
}
