package org.apneastream.operators.intake;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** An input message as Kafka holds it. */
public record RawMessage(Receipt receipt, byte[] value) {
  public static final TypeInformation<RawMessage> TYPE = new Format().typeOf(RawMessage.class);

  private static final class Format implements Codec<RawMessage> {
    @Override
    public void pack(RawMessage message, Packer out) {
      message.receipt.pack(out);
      out.bytes(message.value);
    }

    @Override
    public RawMessage unpack(Unpacker in, int version) {
      return new RawMessage(Receipt.unpack(in), in.bytes());
    }
  }
}
