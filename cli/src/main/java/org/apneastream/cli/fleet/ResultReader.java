package org.apneastream.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.ledger.Reconciliation;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.MinuteResults;
import org.jspecify.annotations.Nullable;

/** Reads, on a thread of its own, the job's results on a fleet's patients from now on. */
final class ResultReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);

  /** Without a ledger, so many devices' minutes are decoded, for the latency. */
  private static final int SAMPLED_DEVICES = 1000;

  private final Fleet fleet;
  private final @Nullable Reconciliation ledger;
  private final LongConsumer latencyMillis;
  private final Map<TopicPartition, Long> read = new ConcurrentHashMap<>();
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private CompletableFuture<Void> reading = CompletableFuture.completedFuture(null);
  private volatile boolean stopped;

  private ResultReader(Fleet fleet, @Nullable Reconciliation ledger, LongConsumer latencyMillis) {
    this.fleet = fleet;
    this.ledger = ledger;
    this.latencyMillis = latencyMillis;
  }

  static ResultReader start(
      KafkaCluster kafka,
      Fleet fleet,
      @Nullable Reconciliation ledger,
      LongConsumer latencyMillis) {
    ResultReader reader = new ResultReader(fleet, ledger, latencyMillis);
    try {
      KafkaConsumer<byte[], byte[]> consumer =
          ledger == null
              ? kafka.consumer(Topic.MINUTES)
              : kafka.consumer(Topic.MINUTES, Topic.NIGHTS, Topic.REJECTED);
      consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
      reader.reading = CompletableFuture.runAsync(() -> reader.readAll(consumer), reader.thread);
    } catch (AuthorizationException e) {
      // A load test needs no right to read results.
      if (ledger != null) {
        throw e;
      }
    }
    return reader;
  }

  private void readAll(KafkaConsumer<byte[], byte[]> consumer) {
    try (consumer) {
      while (!stopped && !consumer.assignment().isEmpty()) {
        consumer.poll(POLL).forEach(this::read);
      }
    }
  }

  private void read(ConsumerRecord<byte[], byte[]> message) {
    int device = message.key() == null ? -1 : fleet.deviceOf(new String(message.key(), UTF_8));
    if (device < 0 || (ledger == null && device / fleet.shard().of() >= SAMPLED_DEVICES)) {
      return;
    }
    if (message.topic().equals(Topic.MINUTES.topicName())) {
      MinuteResults minutes = MessageFormat.MINUTE_RESULTS.decodeOwn(message.value());
      latencyMillis.accept(System.currentTimeMillis() - minutes.getAsOf().toEpochMilli());
      if (ledger != null) {
        ledger.published(minutes);
      }
    } else if (ledger != null) {
      read.put(new TopicPartition(message.topic(), message.partition()), message.offset() + 1);
      if (message.topic().equals(Topic.NIGHTS.topicName())) {
        ledger.published(MessageFormat.NIGHT.decodeOwn(message.value()));
      } else {
        ledger.rejected(MessageFormat.REJECTION.decodeOwn(message.value()));
      }
    }
  }

  /**
   * Where the job must have read its own output to, for the database to have what was read here.
   */
  Map<TopicPartition, Long> positions() {
    return Map.copyOf(read);
  }

  void throwIfFailed() {
    try {
      reading.getNow(null);
    } catch (CompletionException e) {
      throw new KafkaException(e);
    }
  }

  @Override
  public void close() throws InterruptedException {
    stopped = true;
    thread.shutdown();
    boolean unused = thread.awaitTermination(2, TimeUnit.SECONDS);
  }
}
