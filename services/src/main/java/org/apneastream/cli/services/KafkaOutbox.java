package org.apneastream.cli.services;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apneastream.console.store.Outage;
import org.apneastream.console.store.Outbox;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.schemas.Topic;

/** The console's way to Kafka. Someone waits on each message, so it gives up in seconds. */
final class KafkaOutbox implements Outbox, AutoCloseable {
  private static final int PROBE_MILLIS = 3000;

  private final KafkaProducer<byte[], byte[]> producer;
  private final Admin admin;

  KafkaOutbox(KafkaCluster given) {
    Map<String, String> properties = new HashMap<>(given.extraProperties());
    // An upload is acknowledged on the strength of this.
    properties.put(ProducerConfig.ACKS_CONFIG, "all");
    KafkaCluster kafka = new KafkaCluster(given.servers(), properties);
    producer =
        kafka
            .preferring(ProducerConfig.MAX_BLOCK_MS_CONFIG, "3000")
            .preferring(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, "4000")
            .preferring(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, "8000")
            .producer();
    admin = kafka.admin();
  }

  @Override
  public void send(Topic topic, String patient, byte[] message, Map<String, byte[]> additions) {
    var record =
        new ProducerRecord<>(topic.topicName(), patient.getBytes(StandardCharsets.UTF_8), message);
    additions.forEach(record.headers()::add);
    try {
      producer.send(record).get();
    } catch (ExecutionException | KafkaException e) {
      throw new Outage("Kafka", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Outage("Kafka", e);
    }
  }

  @Override
  public boolean has(Topic topic) {
    try {
      admin
          .describeTopics(
              List.of(topic.topicName()), new DescribeTopicsOptions().timeoutMs(PROBE_MILLIS))
          .allTopicNames()
          .get();
      return true;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        return false;
      }
      throw new Outage("Kafka", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Outage("Kafka", e);
    }
  }

  @Override
  public boolean reachable() {
    try {
      return has(Topic.UPLOADS);
    } catch (Outage e) {
      return false;
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    admin.close(Duration.ZERO);
  }
}
