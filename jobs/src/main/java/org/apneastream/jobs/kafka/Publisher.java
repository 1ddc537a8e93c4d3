package org.apneastream.jobs.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.schemas.avro.Upload;
import org.jspecify.annotations.Nullable;

/** Sends messages to the job's input topics. A slow broker slows the caller. */
public final class Publisher implements AutoCloseable {
  private final KafkaProducer<byte[], byte[]> producer;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

  public Publisher(KafkaCluster kafka) {
    producer = kafka.producer();
  }

  public void send(Upload upload) {
    send(Topic.UPLOADS, upload.getPatient(), MessageFormat.UPLOAD.encode(upload));
  }

  public void send(Labels labels) {
    send(Topic.LABELS, labels.getPatient(), MessageFormat.LABELS.encode(labels));
  }

  public void send(ModelRelease release) {
    send(Topic.MODELS, "", MessageFormat.MODEL_RELEASE.encode(release));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
  public void send(Topic topic, String key, byte[] value) {
    throwIfFailed();
    producer.send(
        new ProducerRecord<>(topic.topicName(), key.getBytes(UTF_8), value),
        (position, e) -> failure.compareAndSet(null, e));
  }

  /** Returns once Kafka has every message, and throws if it refused one. */
  @Override
  public void close() {
    if (failure.get() == null) {
      producer.flush();
    }
    producer.close(Duration.ZERO);
    throwIfFailed();
  }

  private void throwIfFailed() {
    Exception e = failure.get();
    if (e != null) {
      throw new KafkaException(e.getMessage(), e);
    }
  }
}
