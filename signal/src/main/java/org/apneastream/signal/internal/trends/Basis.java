package org.apneastream.signal.internal.trends;

import java.util.List;
import java.util.Locale;

/** What an AHI comes from. */
public enum Basis {
  HEARTBEATS("estimated from heartbeats"),
  AIRFLOW("counted in airflow"),
  MIXED("from heartbeats on some nights and airflow on others");

  private final String words;

  Basis(String words) {
    this.words = words;
  }

  /** Takes one night or more. */
  static Basis of(List<KnownNight> nights) {
    return nights.stream()
        .map(night -> night.kind().basis())
        .reduce((one, other) -> one == other ? one : MIXED)
        .orElseThrow();
  }

  /** As messages, tables and the API have it. */
  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String words() {
    return words;
  }
}
