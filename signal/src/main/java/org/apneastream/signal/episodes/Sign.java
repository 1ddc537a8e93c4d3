package org.apneastream.signal.episodes;

/** What a minute can show. State names a sign, so none may be renamed. */
public enum Sign {
  APNEA_RUN,
  SLOW_RHYTHM,
  FAST_RHYTHM,
  IRREGULAR_RHYTHM
}
