package org.apneastream.jobs.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.schemas.avro.Upload;
import org.jspecify.annotations.Nullable;

/**
 * Sends messages to the job's input topics. A slow broker slows the caller, however slow it is; one
 * that takes nothing for a minute fails it.
 */
public final class Publisher implements AutoCloseable {
  /** As long as the producer waits for room in its buffer. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final KafkaProducer<byte[], byte[]> producer;
  private final LongConsumer latencyMillis;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

  /** Gains a permit for each message that the broker has answered. */
  private final Semaphore answered = new Semaphore(0);

  private long unanswered;

  /** When the broker was last seen to answer, or to owe nothing. */
  private long heardNanos = System.nanoTime();

  public Publisher(KafkaCluster kafka) {
    this(kafka, millis -> {});
  }

  /** Tells, on the producer's thread, how long each message took to reach the broker. */
  public Publisher(KafkaCluster kafka, LongConsumer latencyMillis) {
    producer =
        kafka
            .preferring(
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.toString(Integer.MAX_VALUE))
            .producer();
    this.latencyMillis = latencyMillis;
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
    long startNanos = System.nanoTime();
    int answers = answered.drainPermits();
    if (answers > 0 || unanswered == 0) {
      heardNanos = startNanos;
    } else if (startNanos - heardNanos > PATIENCE.toNanos()) {
      failure.compareAndSet(null, silence());
      throwIfFailed();
    }
    unanswered += 1 - answers;
    producer.send(
        new ProducerRecord<>(topic.topicName(), key.getBytes(UTF_8), value),
        (position, e) -> {
          if (e == null) {
            latencyMillis.accept(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos));
          } else {
            failure.compareAndSet(null, e);
          }
          answered.release();
        });
  }

  /** Returns once Kafka has every message, and throws if it refused one. */
  @Override
  public void close() {
    try {
      for (; unanswered > 0 && failure.get() == null; unanswered--) {
        if (!answered.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
          throw silence();
        }
      }
      throwIfFailed();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  private void throwIfFailed() {
    Exception e = failure.get();
    if (e != null) {
      throw e instanceof TimeoutException
          ? new TimeoutException(e.getMessage(), e)
          : new KafkaException(e.getMessage(), e);
    }
  }

  private static TimeoutException silence() {
    return new TimeoutException("the broker has taken nothing for a minute");
  }
}
