package org.apneastream.operators.flow;

import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * A device has been heard. Only some uploads make one, which spares the later operators' state.
 *
 * @param recordedUntilMillis the upload's end, by the device's clock
 * @param first whether the upload is the first to arrive of its recording
 */
public record Sighting(
    Origin origin,
    long arrivalMillis,
    long recordedUntilMillis,
    @Nullable Integer batteryPercent,
    boolean first,
    int missingUploads)
    implements Notice, Finding {
  private static final Layout LAYOUT = new Layout("sighting", 1);

  public static Sighting of(Piece piece, boolean first, int missingUploads) {
    return new Sighting(
        piece.origin(),
        piece.receipt().arrivalMillis(),
        piece.origin().startEpochMillis() + piece.span().endMillis(),
        piece.batteryPercent(),
        first,
        missingUploads);
  }

  @Override
  public String patient() {
    return origin.patient();
  }

  @Override
  public void pack(Packer out) {
    LAYOUT.write(out);
    origin.pack(out);
    out.number(arrivalMillis)
        .number(recordedUntilMillis)
        .optional(batteryPercent, (percent, packer) -> packer.number(percent))
        .flag(first)
        .number(missingUploads);
  }

  public static Sighting unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Sighting(
        Origin.unpack(in),
        in.number(),
        in.number(),
        in.optional(Unpacker::integer),
        in.flag(),
        in.integer());
  }
}
