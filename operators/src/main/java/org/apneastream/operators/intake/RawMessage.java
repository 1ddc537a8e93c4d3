package org.apneastream.operators.intake;

import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.operators.internal.messages.AdditionTypes;
import org.apneastream.operators.state.Codec;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * An input message as Kafka holds it.
 *
 * @param headers those that hold additions, as in {@link WithAdditions}
 */
public record RawMessage(Receipt receipt, byte[] value, Map<String, byte[]> headers) {
  public static final TypeInformation<RawMessage> TYPE = new Format().typeOf(RawMessage.class);

  /** A message without additions. */
  public RawMessage(Receipt receipt, byte[] value) {
    this(receipt, value, Map.of());
  }

  private static final class Format implements Codec<RawMessage> {
    /** Version 1 has no headers. */
    @Override
    public int version() {
      return 2;
    }

    @Override
    public void pack(RawMessage message, Packer out) {
      message.receipt.pack(out);
      AdditionTypes.packHeaders(message.headers, out.bytes(message.value));
    }

    @Override
    public RawMessage unpack(Unpacker in, int version) {
      return new RawMessage(
          Receipt.unpack(in), in.bytes(), version < 2 ? Map.of() : AdditionTypes.unpackHeaders(in));
    }
  }
}
