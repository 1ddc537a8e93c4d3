package org.apneastream.jobs.kafka;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apneastream.operators.flow.PublishedModel;
import org.apneastream.operators.intake.ModelIntake;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.signal.models.Model;

/** The models topic as a whole. */
public final class ModelLog {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private ModelLog() {}

  /** Every sound model in the topic. The job's own reading of it rejects the others. */
  public static List<PublishedModel> read(KafkaCluster kafka) {
    List<PublishedModel> models = new ArrayList<>();
    try (var consumer = kafka.consumer(Topic.MODELS)) {
      Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
      Instant deadline = Instant.now().plus(PATIENCE);
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
        if (Instant.now().isAfter(deadline)) {
          throw new KafkaException("could not read " + Topic.MODELS.topicName() + " to its end");
        }
        for (var message : consumer.poll(Duration.ofMillis(100))) {
          new ModelIntake().read(KafkaSources.raw(message), models::add, rejection -> {});
        }
      }
    }
    return models;
  }

  /** Publishes the default model, for all nights, unless there is a model already. */
  public static void ensureModel(KafkaCluster kafka) {
    if (read(kafka).isEmpty()) {
      try (Publisher publisher = new Publisher(kafka)) {
        publisher.send(new ModelRelease(LocalDate.EPOCH, Model.standard().json()));
      }
    }
  }
}
