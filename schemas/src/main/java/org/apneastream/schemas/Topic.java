package org.apneastream.schemas;

import java.util.Locale;

/** The Kafka topics. Every message about a patient has the patient as its key. */
public enum Topic {
  UPLOADS,
  LABELS,
  MODELS,
  ERASURES,
  RESCORED,
  MINUTES,
  NIGHTS,
  TRENDS,
  ALERTS,
  DEVICES,
  REJECTED,
  THERAPY;

  public String topicName() {
    return "apneastream." + name().toLowerCase(Locale.ROOT);
  }
}
