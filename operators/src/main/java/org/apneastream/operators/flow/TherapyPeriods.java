package org.apneastream.operators.flow;

import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.avro.Therapy;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** All of a patient's periods of therapy, on their way to the trend. */
public record TherapyPeriods(Receipt receipt, Therapy therapy) implements Arrival, Notice, Finding {
  private static final Layout LAYOUT = new Layout("therapy-periods", 1);

  @Override
  public String patient() {
    return therapy.getPatient();
  }

  @Override
  public void pack(Packer out) {
    LAYOUT.write(out);
    receipt.pack(out);
    out.bytes(MessageFormat.THERAPY.encode(therapy));
  }

  static TherapyPeriods unpack(Unpacker in) {
    LAYOUT.read(in);
    return new TherapyPeriods(Receipt.unpack(in), MessageFormat.THERAPY.decodeOwn(in.bytes()));
  }
}
