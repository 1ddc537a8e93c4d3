package org.apneastream.operators.internal.messages;

import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.function.SerializableSupplier;
import org.apneastream.operators.state.Codec;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** Flink's types for messages with their additions. */
public final class AdditionTypes {
  public static final OutputTag<WithAdditions<Night>> NIGHTS =
      new OutputTag<>("nights-with-additions", type(() -> MessageFormat.NIGHT));

  public static final OutputTag<WithAdditions<Trend>> TRENDS =
      new OutputTag<>("trends-with-additions", type(() -> MessageFormat.TREND));

  private AdditionTypes() {}

  public static <T extends SpecificRecord> TypeInformation<WithAdditions<T>> type(
      SerializableSupplier<MessageFormat<T>> format) {
    return new Format<>(format).typeOf(WithAdditions.class);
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
      implements Codec<WithAdditions<T>> {
    @Override
    public void pack(WithAdditions<T> whole, Packer out) {
      packHeaders(whole.headers(), out.bytes(format.get().encode(whole.message())));
    }

    @Override
    public WithAdditions<T> unpack(Unpacker in, int version) {
      return new WithAdditions<>(format.get().decodeOwn(in.bytes()), unpackHeaders(in));
    }
  }
}
