package org.apneastream.operators.sequencing;

import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/** Consecutive uploads of a recording that have all arrived. */
final class UploadRange {
  private static final Layout LAYOUT = new Layout("upload-range", 1);

  int first;

  /** One more than the last sequence number. */
  int next;

  long startMillis;
  long endMillis;

  /** When the range began to wait for the uploads before it; null once it has been sent on. */
  @Nullable Long waitingSince;

  @Nullable OpenStretch stretch;

  /** A range with no uploads yet. */
  UploadRange(int first, long startMillis) {
    this.first = first;
    this.next = first;
    this.startMillis = startMillis;
    this.endMillis = startMillis;
  }

  boolean waiting() {
    return waitingSince != null;
  }

  void pack(Packer out) {
    LAYOUT.write(out);
    out.number(first).number(startMillis).number(next - first).number(endMillis - startMillis);
    out.optional(waitingSince, (since, packer) -> packer.number(since))
        .optional(stretch, OpenStretch::pack);
  }

  static UploadRange unpack(Unpacker in) {
    LAYOUT.read(in);
    UploadRange range = new UploadRange(in.integer(), in.number());
    range.next += in.integer();
    range.endMillis += in.number();
    range.waitingSince = in.optional(Unpacker::number);
    range.stretch = in.optional(OpenStretch::unpack);
    return range;
  }
}
