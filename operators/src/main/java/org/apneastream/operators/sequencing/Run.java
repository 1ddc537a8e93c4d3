package org.apneastream.operators.sequencing;

import java.time.LocalDate;
import org.apneastream.operators.flow.Payload;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/** Consecutive uploads of a recording that have all arrived. */
final class Run {
  /** The part of a run that the stages hold state for. */
  record OpenStretch(long startMillis, LocalDate night, String modelId, Payload payload) {
    void pack(Packer out) {
      payload.pack(out.number(startMillis).date(night).text(modelId));
    }

    static OpenStretch unpack(Unpacker in) {
      return new OpenStretch(in.number(), in.date(), in.text(), Payload.unpack(in));
    }
  }

  int first;

  /** One more than the last sequence number. */
  int next;

  long startMillis;
  long endMillis;

  /** When the run began to wait for the uploads before it; null once it has been sent on. */
  @Nullable Long waitingSince;

  @Nullable OpenStretch stretch;

  /** A run with no uploads yet. */
  Run(int first, long startMillis) {
    this.first = first;
    this.next = first;
    this.startMillis = startMillis;
    this.endMillis = startMillis;
  }

  boolean waiting() {
    return waitingSince != null;
  }

  void pack(Packer out) {
    out.number(first).number(startMillis).number(next - first).number(endMillis - startMillis);
    out.optional(waitingSince, (since, packer) -> packer.number(since))
        .optional(stretch, OpenStretch::pack);
  }

  static Run unpack(Unpacker in) {
    Run run = new Run(in.integer(), in.number());
    run.next += in.integer();
    run.endMillis += in.number();
    run.waitingSince = in.optional(Unpacker::number);
    run.stretch = in.optional(OpenStretch::unpack);
    return run;
  }
}
