package org.apneastream.operators.flow;

import java.time.LocalDate;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.svm.Reference;
import org.jspecify.annotations.Nullable;

/**
 * Reference labels that have passed the checks.
 *
 * @param reference null withdraws the night's labels
 * @param reset whether the patient's earlier labels are to be forgotten first
 * @param startEpochMinute the reference's minute 0, if that may not be the night's
 */
public record NightLabels(
    Receipt receipt,
    String patient,
    LocalDate night,
    LocalDate firstNight,
    @Nullable Reference reference,
    boolean reset,
    @Nullable Long startEpochMinute)
    implements Arrival, Notice {
  private static final Layout LAYOUT = new Layout("night-labels", 1);

  @Override
  public void pack(Packer out) {
    LAYOUT.write(out);
    receipt.pack(out);
    out.text(patient)
        .date(night)
        .date(firstNight)
        .optional(reference, Reference::pack)
        .flag(reset)
        .optional(startEpochMinute, (minute, packer) -> packer.number(minute));
  }

  public static NightLabels unpack(Unpacker in) {
    LAYOUT.read(in);
    return new NightLabels(
        Receipt.unpack(in),
        in.text(),
        in.date(),
        in.date(),
        in.optional(Reference::unpack),
        in.flag(),
        in.optional(Unpacker::number));
  }
}
