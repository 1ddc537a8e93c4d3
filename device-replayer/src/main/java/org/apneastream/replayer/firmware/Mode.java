package org.apneastream.replayer.firmware;

import java.time.Duration;
import java.util.Locale;

/** What a device uploads. */
public enum Mode {
  BEATS,
  ECG,
  SCORES;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A stream goes out by the minute. */
  public Duration usualUploadLength() {
    return Duration.ofMinutes(this == ECG ? 1 : 10);
  }
}
