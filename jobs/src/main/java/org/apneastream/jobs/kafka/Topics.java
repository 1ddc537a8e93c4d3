package org.apneastream.jobs.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;

/** Creates and describes the topics. */
public final class Topics {
  /** Well above the job's own limit, so that an oversized message is seen and accounted for. */
  static final int MOST_BROKER_BYTES = 8 * MessageFormat.MOST_BYTES;

  private static final String APPEND_TIME = "LogAppendTime";

  private Topics() {}

  /** Creates those that are missing, with the broker's number of replicas. */
  public static void create(KafkaCluster kafka, int partitions) {
    List<Topic> unused = create(kafka, partitions, Optional.empty());
  }

  /**
   * Creates and returns those that are missing. The models' has one partition, which orders them.
   */
  public static List<Topic> create(KafkaCluster kafka, int partitions, Optional<Short> replicas) {
    try (Admin admin = kafka.admin()) {
      Set<String> existing = await(admin.listTopics().names());
      List<Topic> missing =
          Arrays.stream(Topic.values())
              .filter(topic -> !existing.contains(topic.topicName()))
              .toList();
      await(
          admin
              .createTopics(
                  missing.stream()
                      .map(
                          topic ->
                              new NewTopic(
                                      topic.topicName(),
                                      Optional.of(topic == Topic.MODELS ? 1 : partitions),
                                      replicas)
                                  .configs(configs(topic)))
                      .toList())
              .all());
      return missing;
    }
  }

  private static Map<String, String> configs(Topic topic) {
    long retentionMillis =
        switch (topic) {
          case MODELS, ERASURES -> -1;
          case LABELS -> Lifetimes.PERSONAL_MODEL.toMillis();
          case THERAPY -> Lifetimes.TREND.toMillis();
          case MINUTES, RESCORED -> Duration.ofDays(7).toMillis();
          case UPLOADS, NIGHTS, TRENDS, ALERTS, DEVICES, REJECTED -> Duration.ofDays(30).toMillis();
        };
    return Map.of(
        TopicConfig.RETENTION_MS_CONFIG,
        Long.toString(retentionMillis),
        TopicConfig.SEGMENT_MS_CONFIG,
        Long.toString(Duration.ofDays(1).toMillis()),
        // The arrival clock is the broker's, never a sender's.
        TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
        APPEND_TIME,
        // Compaction would keep only a patient's last message.
        TopicConfig.CLEANUP_POLICY_CONFIG,
        TopicConfig.CLEANUP_POLICY_DELETE,
        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
        Integer.toString(MOST_BROKER_BYTES),
        // The size limit then holds for what the job must unpack.
        TopicConfig.COMPRESSION_TYPE_CONFIG,
        "uncompressed");
  }

  /** Throws, with the remedy, unless every topic is there and stamps its messages itself. */
  public static void check(KafkaCluster kafka) {
    try (Admin admin = kafka.admin()) {
      Set<String> existing = await(admin.listTopics().names());
      List<ConfigResource> topics = new ArrayList<>();
      for (Topic topic : Topic.values()) {
        if (!existing.contains(topic.topicName())) {
          throw new KafkaException(
              "it has no topic %s, or hides it from this user; run \"apneastream setup\""
                  .formatted(topic.topicName()));
        }
        topics.add(new ConfigResource(ConfigResource.Type.TOPIC, topic.topicName()));
      }
      await(admin.describeConfigs(topics).all())
          .forEach(
              (topic, config) -> {
                require(topic, config, TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, APPEND_TIME);
                require(
                    topic,
                    config,
                    TopicConfig.CLEANUP_POLICY_CONFIG,
                    TopicConfig.CLEANUP_POLICY_DELETE);
              });
    }
  }

  private static void require(ConfigResource topic, Config config, String name, String value) {
    if (!config.get(name).value().equals(value)) {
      throw new KafkaException("the topic %s needs %s=%s".formatted(topic.name(), name, value));
    }
  }

  /** Throws a {@link KafkaException} within seconds if the broker or the topic is not there. */
  public static int partitions(KafkaCluster kafka, Topic topic) {
    try (Admin admin = kafka.admin()) {
      return await(
              Objects.requireNonNull(
                  admin
                      .describeTopics(List.of(topic.topicName()))
                      .topicNameValues()
                      .get(topic.topicName())))
          .partitions()
          .size();
    } catch (UnknownTopicOrPartitionException e) {
      throw new KafkaException(
          "it has no topic " + topic.topicName() + "; run \"apneastream setup\"", e);
    }
  }

  static <T> T await(Future<T> result) {
    try {
      return result.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new KafkaException(e);
    }
  }
}
