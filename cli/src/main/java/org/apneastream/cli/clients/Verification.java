package org.apneastream.cli.clients;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.jobs.kafka.KafkaSources;
import org.apneastream.replayer.Reconciliation;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Upload;

/** Reads the job's results until they account for a replay, or stop coming. */
final class Verification implements AutoCloseable {
  /** Several checkpoints, with each of which results appear. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final Duration POLL = Duration.ofMillis(250);

  private final KafkaCluster kafka;
  private final KafkaConsumer<byte[], byte[]> results;
  private final Reconciliation ledger = new Reconciliation();

  /** Where the job must have read the nights topic to, for the database to have those read here. */
  private final Map<TopicPartition, Long> nightsRead = new HashMap<>();

  /** Results from before this moment are not this replay's. */
  Verification(KafkaCluster kafka) {
    this.kafka = kafka;
    results = kafka.consumer(Topic.NIGHTS, Topic.REJECTED);
    results.endOffsets(results.assignment()).forEach(results::seek);
  }

  void sent(Upload upload) {
    ledger.sent(upload);
  }

  /** Prints the outcome, and says whether every upload was scored. */
  boolean await(Terminal terminal) throws InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (ledger.outstandingNights() > 0
        && ledger.rejections().isEmpty()
        && Instant.now().isBefore(deadline)) {
      int before = ledger.outstandingNights();
      results.poll(POLL).forEach(this::read);
      if (ledger.outstandingNights() < before) {
        deadline = Instant.now().plus(PATIENCE);
      }
    }
    if (!ledger.rejections().isEmpty()) {
      terminal.note(
          "Not verified: the job rejected an upload: " + ledger.rejections().get(0).getDetail());
      return false;
    }
    if (ledger.outstandingNights() > 0) {
      terminal.note(
          "Not verified: no result accounts for %s, and none has come for %s minutes; check that the job is running"
              .formatted(
                  Terminal.count(ledger.outstandingNights(), "night"), PATIENCE.toMinutes()));
      return false;
    }
    while (!KafkaSources.hasCheckpointed(kafka, nightsRead)) {
      if (Instant.now().isAfter(deadline)) {
        terminal.note(
            "Not verified: the nights are in Kafka, but the job has not stored them; check the database");
        return false;
      }
      Thread.sleep(POLL.toMillis());
    }
    terminal.print(
        "Verified: the results account for every upload, in "
            + Terminal.count(ledger.accountedNights(), "stored night")
            + ".");
    return true;
  }

  private void read(ConsumerRecord<byte[], byte[]> message) {
    if (message.topic().equals(Topic.NIGHTS.topicName())) {
      ledger.published(MessageFormat.NIGHT.decodeOwn(message.value()));
      nightsRead.put(
          new TopicPartition(message.topic(), message.partition()), message.offset() + 1);
    } else {
      ledger.rejected(MessageFormat.REJECTION.decodeOwn(message.value()));
    }
  }

  @Override
  public void close() {
    results.close();
  }
}
