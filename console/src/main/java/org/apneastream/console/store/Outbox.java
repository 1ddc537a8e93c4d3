package org.apneastream.console.store;

import org.apneastream.schemas.Topic;

/** The way to the job's input topics. */
public interface Outbox {
  /** Returns once Kafka has the message. Throws {@link Outage} if it has not said so in seconds. */
  void send(Topic topic, String patient, byte[] message);

  /** Asks Kafka, and waits a few seconds at most. */
  boolean reachable();
}
