package org.apneastream.signal.stages;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** What a device has for a span of a recording. Times count from the recording's start. */
public sealed interface Span permits Beats, Samples, ScoredMinutes, AirflowSpan {
  long startMillis();

  /** Exclusive. */
  long endMillis();

  /** Takes times within the span. */
  Span slice(long fromMillis, long toMillis);

  void pack(Packer out);

  /** Unlike {@link #pack}, says which kind it is. */
  static void packAny(Span span, Packer out) {
    span.pack(
        out.number(
            span instanceof Beats
                ? 0
                : span instanceof Samples ? 1 : span instanceof ScoredMinutes ? 2 : 3));
  }

  static Span unpackAny(Unpacker in) {
    return switch (in.integer()) {
      case 0 -> Beats.unpack(in);
      case 1 -> Samples.unpack(in);
      case 2 -> ScoredMinutes.unpack(in);
      default -> AirflowSpan.unpack(in);
    };
  }
}
