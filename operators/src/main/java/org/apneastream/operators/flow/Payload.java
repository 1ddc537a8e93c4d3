package org.apneastream.operators.flow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Span;

/** What a stretch's uploads hold, which decides the stages that it needs. */
public enum Payload {
  BEATS(1),
  ECG(4),
  SCORES(18),
  AIRFLOW(0);

  private static final Payload[] ALL = values();

  /** It is stored, so it never changes. A new payload takes any number that is free. */
  private final int tag;

  Payload(int tag) {
    this.tag = tag;
  }

  public static Payload of(Span span) {
    return switch (span.kind()) {
      case BEATS -> BEATS;
      case SAMPLES -> ECG;
      case SCORED_MINUTES -> SCORES;
      case AIRFLOW -> AIRFLOW;
    };
  }

  public void pack(Packer out) {
    out.number(tag);
  }

  public static Payload unpack(Unpacker in) {
    int tag = in.integer();
    for (Payload payload : ALL) {
      if (payload.tag == tag) {
        return payload;
      }
    }
    throw new IllegalStateException("this release knows no payload with the tag " + tag);
  }
}
