package org.apneastream.operators.flow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.Span;

/** What a stretch's uploads hold, which decides the stages that it needs. */
public enum Payload {
  BEATS,
  ECG,
  SCORES,
  AIRFLOW;

  public static Payload of(Span span) {
    if (span instanceof AirflowSpan) {
      return AIRFLOW;
    }
    return span instanceof Beats ? BEATS : span instanceof Samples ? ECG : SCORES;
  }

  public void pack(Packer out) {
    out.number(name().charAt(0) - 'A');
  }

  public static Payload unpack(Unpacker in) {
    return switch ('A' + in.integer()) {
      case 'A' -> AIRFLOW;
      case 'B' -> BEATS;
      case 'E' -> ECG;
      default -> SCORES;
    };
  }
}
