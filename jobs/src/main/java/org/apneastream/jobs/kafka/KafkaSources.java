package org.apneastream.jobs.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.KafkaSourceOptions;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.operators.intake.RawMessage;
import org.apneastream.operators.state.Uids;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.WithAdditions;

/** Reads topics as bytes, so that no message can fail a source. */
public record KafkaSources(StreamExecutionEnvironment env, KafkaCluster kafka) {

  /** The job commits its positions under this name with each checkpoint, for others to see. */
  private static final String GROUP = "apneastream";

  /** How many offsets before these no checkpoint has covered yet. */
  public static long behind(KafkaCluster kafka, Map<TopicPartition, Long> offsets) {
    var committed = checkpointed(kafka);
    return offsets.entrySet().stream()
        .mapToLong(
            needed -> {
              var reached = committed.get(needed.getKey());
              return Math.max(0, needed.getValue() - (reached == null ? 0 : reached.offset()));
            })
        .sum();
  }

  /** Empty if the job has never completed a checkpoint, or not for longer than Kafka remembers. */
  static Map<TopicPartition, OffsetAndMetadata> checkpointed(KafkaCluster kafka) {
    try (Admin admin = kafka.admin()) {
      return Topics.await(admin.listConsumerGroupOffsets(GROUP).partitionsToOffsetAndMetadata());
    }
  }

  /**
   * The uploads, with the arrival clock as their watermark. The side output {@link
   * Results#REJECTED} tells of those that expired unread.
   *
   * @param afresh whether a job that has run before may start without its state
   */
  public SingleOutputStreamOperator<RawMessage> uploads(Duration tickInterval, boolean afresh) {
    int partitions = Topics.partitions(kafka, Topic.UPLOADS);
    Ticks.write(env, kafka, partitions, tickInterval);
    var messages = follow(Topic.UPLOADS, partitions, WatermarkStrategy.forMonotonousTimestamps());
    return Uids.named("arrivals", messages.process(new Arrivals(kafka, afresh), RawMessage.TYPE))
        .setParallelism(messages.getParallelism());
  }

  /** What the topic holds now, from this time of arrival on. It leaves the job's group alone. */
  public DataStream<RawMessage> history(Topic topic, Instant since) {
    var messages =
        read(
            topic,
            Topics.partitions(kafka, topic),
            WatermarkStrategy.forMonotonousTimestamps(),
            builder(topic)
                .setStartingOffsets(OffsetsInitializer.timestamp(Math.max(0, since.toEpochMilli())))
                .setBounded(OffsetsInitializer.latest())
                .setProperty(KafkaSourceOptions.COMMIT_OFFSETS_ON_CHECKPOINT.key(), "false"));
    return Uids.named(
            "history-" + topic.topicName(), messages.filter(message -> !Ticks.isTick(message)))
        .setParallelism(messages.getParallelism());
  }

  /** A topic that has no say in the time. */
  public DataStream<RawMessage> untimed(Topic topic) {
    var messages =
        follow(
            topic,
            topic == Topic.NIGHTS || topic == Topic.RESCORED ? Topics.partitions(kafka, topic) : 1,
            WatermarkStrategy.noWatermarks());
    return Uids.named(
            "untimed-" + topic.topicName(),
            messages.assignTimestampsAndWatermarks(
                WatermarkStrategy.forGenerator(context -> new EndOfTime())))
        .setParallelism(messages.getParallelism());
  }

  private DataStream<RawMessage> follow(
      Topic topic, int mostReaders, WatermarkStrategy<RawMessage> clock) {
    return read(
        topic,
        mostReaders,
        clock,
        builder(topic).setGroupId(GROUP).setStartingOffsets(OffsetsInitializer.earliest()));
  }

  private KafkaSourceBuilder<RawMessage> builder(Topic topic) {
    return KafkaSource.<RawMessage>builder()
        .setProperties(kafka.consumerProperties())
        // A new partition would get no ticks until the next start.
        .setProperty(KafkaSourceOptions.PARTITION_DISCOVERY_INTERVAL_MS.key(), "-1")
        .setTopics(topic.topicName())
        .setClientIdPrefix(topic.topicName())
        .setDeserializer(new AsBytes());
  }

  /** Takes no more readers than partitions, because one with none would hold the clock still. */
  private DataStream<RawMessage> read(
      Topic topic,
      int mostReaders,
      WatermarkStrategy<RawMessage> clock,
      KafkaSourceBuilder<RawMessage> source) {
    return env.fromSource(source.build(), clock, topic.topicName())
        .uid("read-" + topic.topicName())
        .setParallelism(Math.min(env.getParallelism(), mostReaders));
  }

  static RawMessage raw(ConsumerRecord<byte[], byte[]> message) {
    Map<String, byte[]> additions = new HashMap<>();
    for (Header header : message.headers()) {
      if (WithAdditions.isAddition(header.key()) && header.value() != null) {
        additions.put(header.key(), header.value());
      }
    }
    return new RawMessage(
        new Receipt(message.topic(), message.partition(), message.offset(), message.timestamp()),
        Objects.requireNonNullElse(message.value(), new byte[0]),
        additions);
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
