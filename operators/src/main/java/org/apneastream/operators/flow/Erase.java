package org.apneastream.operators.flow;

import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** Passes through every keyed operator, whose base class clears what it has of the patient. */
public record Erase(Receipt receipt, String patient) implements Arrival, Notice, Finding {
  private static final Layout LAYOUT = new Layout("erase", 1);

  @Override
  public void pack(Packer out) {
    LAYOUT.write(out);
    receipt.pack(out);
    out.text(patient);
  }

  static Erase unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Erase(Receipt.unpack(in), in.text());
  }
}
