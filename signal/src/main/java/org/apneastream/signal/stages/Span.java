package org.apneastream.signal.stages;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** What a device has for a span of a recording. Times count from the recording's start. */
public sealed interface Span permits Beats, Samples, ScoredMinutes, AirflowSpan {
  /** One for each type of span, so that a switch that forgets one does not compile. */
  enum Kind {
    BEATS(0),
    SAMPLES(1),
    SCORED_MINUTES(2),
    AIRFLOW(3);

    private static final Kind[] ALL = values();

    /** It is stored, so it never changes. */
    private final int tag;

    Kind(int tag) {
      this.tag = tag;
    }

    private static Kind ofTag(int tag) {
      for (Kind kind : ALL) {
        if (kind.tag == tag) {
          return kind;
        }
      }
      throw new IllegalStateException("this release knows no span with the tag " + tag);
    }
  }

  Kind kind();

  long startMillis();

  /** Exclusive. */
  long endMillis();

  /** Takes times within the span. */
  Span slice(long fromMillis, long toMillis);

  void pack(Packer out);

  /** Unlike {@link #pack}, says which kind it is. */
  static void packAny(Span span, Packer out) {
    span.pack(out.number(span.kind().tag));
  }

  static Span unpackAny(Unpacker in) {
    return switch (Kind.ofTag(in.integer())) {
      case BEATS -> Beats.unpack(in);
      case SAMPLES -> Samples.unpack(in);
      case SCORED_MINUTES -> ScoredMinutes.unpack(in);
      case AIRFLOW -> AirflowSpan.unpack(in);
    };
  }
}
