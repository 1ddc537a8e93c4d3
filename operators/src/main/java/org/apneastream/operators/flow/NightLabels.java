package org.apneastream.operators.flow;

import java.time.LocalDate;
import java.util.BitSet;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * Reference labels that have passed the checks.
 *
 * @param labelled the minutes that have a label, counted as the night counts them
 * @param apnea those of them with apnea
 */
public record NightLabels(
    Receipt receipt,
    String patient,
    LocalDate night,
    LocalDate firstNight,
    BitSet labelled,
    BitSet apnea)
    implements Arrival, Notice {

  public void pack(Packer out) {
    receipt.pack(out);
    out.text(patient)
        .date(night)
        .date(firstNight)
        .bytes(labelled.toByteArray())
        .bytes(apnea.toByteArray());
  }

  public static NightLabels unpack(Unpacker in) {
    return new NightLabels(
        Receipt.unpack(in),
        in.text(),
        in.date(),
        in.date(),
        BitSet.valueOf(in.bytes()),
        BitSet.valueOf(in.bytes()));
  }
}
