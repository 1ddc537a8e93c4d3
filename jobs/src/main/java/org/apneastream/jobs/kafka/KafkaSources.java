package org.apneastream.jobs.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceOptions;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apneastream.jobs.Topology;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.operators.intake.RawMessage;
import org.apneastream.schemas.Topic;

/** Reads topics as bytes, so that no message can fail a source. */
public record KafkaSources(StreamExecutionEnvironment env, KafkaCluster kafka) {

  private static final String GROUP = "apneastream";

  /** Whether a checkpoint has covered all that lies before these offsets. */
  public static boolean hasCheckpointed(KafkaCluster kafka, Map<TopicPartition, Long> offsets) {
    try (Admin admin = kafka.admin()) {
      var committed =
          Topics.await(admin.listConsumerGroupOffsets(GROUP).partitionsToOffsetAndMetadata());
      return offsets.entrySet().stream()
          .allMatch(
              needed -> {
                var reached = committed.get(needed.getKey());
                return reached != null && reached.offset() >= needed.getValue();
              });
    }
  }

  /** The uploads, with the arrival clock as their watermark. */
  public DataStream<RawMessage> uploads(Duration tickInterval) {
    int partitions = Topics.partitions(kafka, Topic.UPLOADS);
    Ticks.write(env, kafka, partitions, tickInterval);
    var messages = read(Topic.UPLOADS, partitions, WatermarkStrategy.forMonotonousTimestamps());
    return Topology.named("drop-ticks", messages.filter(message -> !Ticks.isTick(message)))
        .setParallelism(messages.getParallelism());
  }

  /** A topic that has no say in the time. */
  public DataStream<RawMessage> untimed(Topic topic) {
    var messages =
        read(
            topic,
            topic == Topic.NIGHTS ? Topics.partitions(kafka, topic) : 1,
            WatermarkStrategy.noWatermarks());
    return Topology.named(
            "untimed-" + topic.topicName(),
            messages.assignTimestampsAndWatermarks(
                WatermarkStrategy.forGenerator(context -> new EndOfTime())))
        .setParallelism(messages.getParallelism());
  }

  /** Takes no more readers than partitions, because one with none would hold the clock still. */
  private DataStream<RawMessage> read(
      Topic topic, int mostReaders, WatermarkStrategy<RawMessage> clock) {
    KafkaSource<RawMessage> source =
        KafkaSource.<RawMessage>builder()
            .setProperties(kafka.consumerProperties())
            // A new partition would get no ticks until the next start.
            .setProperty(KafkaSourceOptions.PARTITION_DISCOVERY_INTERVAL_MS.key(), "-1")
            .setTopics(topic.topicName())
            .setGroupId(GROUP)
            .setClientIdPrefix(topic.topicName())
            .setStartingOffsets(OffsetsInitializer.earliest())
            .setDeserializer(new AsBytes())
            .build();
    return env.fromSource(source, clock, topic.topicName())
        .uid("read-" + topic.topicName())
        .setParallelism(Math.min(env.getParallelism(), mostReaders));
  }

  static RawMessage raw(ConsumerRecord<byte[], byte[]> message) {
    return new RawMessage(
        new Receipt(message.topic(), message.partition(), message.offset(), message.timestamp()),
        Objects.requireNonNullElse(message.value(), new byte[0]));
  }

  private static final class AsBytes implements KafkaRecordDeserializationSchema<RawMessage> {
    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> message, Collector<RawMessage> out) {
      out.collect(raw(message));
    }

    @Override
    public TypeInformation<RawMessage> getProducedType() {
      return RawMessage.TYPE;
    }
  }

  /** Flink takes the least watermark of an operator's inputs, which this never is. */
  private static final class EndOfTime implements WatermarkGenerator<RawMessage> {
    @Override
    public void onEvent(RawMessage message, long timestamp, WatermarkOutput output) {}

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
      output.emitWatermark(new Watermark(Long.MAX_VALUE - 1));
    }
  }
}
