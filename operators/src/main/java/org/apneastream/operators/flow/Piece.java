package org.apneastream.operators.flow;

import java.time.LocalDate;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Span;
import org.jspecify.annotations.Nullable;

/**
 * An upload that has passed the checks: one numbered piece of a recording.
 *
 * @param batteryPercent null if unknown
 */
public record Piece(
    Receipt receipt,
    Origin origin,
    int sequence,
    boolean last,
    Span span,
    Motion motion,
    @Nullable Integer batteryPercent)
    implements Arrival {
  private static final Layout LAYOUT = new Layout("piece", 1);

  @Override
  public String patient() {
    return origin.patient();
  }

  /** The night on whose record it counts. An empty piece at noon belongs to the night it ends. */
  public LocalDate night() {
    return origin.nightAt(Math.max(0, Math.min(span.startMillis(), span.endMillis() - 1)));
  }

  @Override
  public void pack(Packer out) {
    LAYOUT.write(out);
    receipt.pack(out);
    origin.pack(out);
    Span.packAny(span, out.number(sequence).flag(last));
    motion.pack(out);
    out.optional(batteryPercent, (percent, packer) -> packer.number(percent));
  }

  public static Piece unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Piece(
        Receipt.unpack(in),
        Origin.unpack(in),
        in.integer(),
        in.flag(),
        Span.unpackAny(in),
        Motion.unpack(in),
        in.optional(Unpacker::integer));
  }
}
