package org.apneastream.operators.internal.messages;

import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.function.SerializableSupplier;
import org.apneastream.operators.state.Codec;
import org.apneastream.schemas.Envelope;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.avro.Night;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** Flink's types for messages with their additions. */
public final class Envelopes {
  public static final OutputTag<Envelope<Night>> NIGHTS =
      new OutputTag<>("night-envelopes", type(() -> MessageFormat.NIGHT));

  private Envelopes() {}

  public static <T extends SpecificRecord> TypeInformation<Envelope<T>> type(
      SerializableSupplier<MessageFormat<T>> format) {
    return new Format<>(format).typeOf(Envelope.class);
  }

  public static void packHeaders(Map<String, byte[]> headers, Packer out) {
    out.list(headers.entrySet(), (header, to) -> to.text(header.getKey()).bytes(header.getValue()));
  }

  public static Map<String, byte[]> unpackHeaders(Unpacker in) {
    Map<String, byte[]> headers = new HashMap<>();
    for (int left = in.integer(); left > 0; left--) {
      headers.put(in.text(), in.bytes());
    }
    return headers;
  }

  private record Format<T extends SpecificRecord>(SerializableSupplier<MessageFormat<T>> format)
      implements Codec<Envelope<T>> {
    @Override
    public void pack(Envelope<T> envelope, Packer out) {
      packHeaders(envelope.headers(), out.bytes(format.get().encode(envelope.message())));
    }

    @Override
    public Envelope<T> unpack(Unpacker in, int version) {
      return new Envelope<>(format.get().decodeOwn(in.bytes()), unpackHeaders(in));
    }
  }
}
