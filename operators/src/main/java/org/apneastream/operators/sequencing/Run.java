package org.apneastream.operators.sequencing;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/** Consecutive uploads of a recording that have all arrived. */
final class Run {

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
