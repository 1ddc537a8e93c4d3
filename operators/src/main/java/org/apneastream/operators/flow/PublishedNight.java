package org.apneastream.operators.flow;

import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.avro.Night;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** A night's newest revision, on its way to the trend. */
public record PublishedNight(Night night) implements Finding {
  @Override
  public String patient() {
    return night.getPatient();
  }

  @Override
  public void pack(Packer out) {
    out.bytes(MessageFormat.NIGHT.encode(night));
  }

  static PublishedNight unpack(Unpacker in) {
    return new PublishedNight(MessageFormat.NIGHT.decodeOwn(in.bytes()));
  }
}
