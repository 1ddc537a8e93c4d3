package org.apneastream.console.store;

import java.util.Map;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Upload;

/** The way to the job's input topics. */
public interface Outbox {
  /** Returns once Kafka has the message. Throws {@link Outage} if it has not said so in seconds. */
  void send(Topic topic, String patient, byte[] message, Map<String, byte[]> additions);

  default void send(Topic topic, String patient, byte[] message) {
    send(topic, patient, message, Map.of());
  }

  /** In the oldest schema that holds it, which a job of an earlier release can read. */
  default void send(WithAdditions<Upload> upload) {
    send(
        Topic.UPLOADS,
        upload.message().getPatient(),
        MessageFormat.UPLOAD.encode(upload.message()),
        upload.headers());
  }

  /** Whether the topic has been created. Throws {@link Outage} if Kafka does not say in seconds. */
  default boolean has(Topic topic) {
    return true;
  }

  /** Asks Kafka, and waits a few seconds at most. */
  boolean reachable();
}
