package org.apneastream.operators.flow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** Passes through every keyed operator, and each clears what it has of the patient. */
public record Erase(Receipt receipt, String patient) implements Arrival, Notice, Finding {
  @Override
  public void pack(Packer out) {
    receipt.pack(out);
    out.text(patient);
  }

  static Erase unpack(Unpacker in) {
    return new Erase(Receipt.unpack(in), in.text());
  }
}
