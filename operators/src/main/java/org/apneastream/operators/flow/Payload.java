package org.apneastream.operators.flow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.Span;

/** What a stretch's uploads hold, which decides the stages that it needs. */
public enum Payload {
  BEATS,
  ECG,
  SCORES;

  public static Payload of(Span span) {
    return span instanceof Beats ? BEATS : span instanceof Samples ? ECG : SCORES;
  }

  public void pack(Packer out) {
    out.number(name().charAt(0) - 'A');
  }

  public static Payload unpack(Unpacker in) {
    return switch ('A' + in.integer()) {
      case 'B' -> BEATS;
      case 'E' -> ECG;
      default -> SCORES;
    };
  }
}
