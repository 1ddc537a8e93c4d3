package org.apneastream.operators.flow;

import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.function.SerializableSupplier;
import org.apneastream.operators.state.Codec;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.avro.MinuteResults;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** Flink's types for the job's outputs, and the side outputs that carry two of them. */
public final class Results {
  public static final TypeInformation<Night> NIGHT =
      new AsMessage<>(() -> MessageFormat.NIGHT).typeOf(Night.class);
  public static final OutputTag<MinuteResults> MINUTES =
      new OutputTag<>(
          "minutes",
          new AsMessage<>(() -> MessageFormat.MINUTE_RESULTS).typeOf(MinuteResults.class));
  public static final OutputTag<Rejection> REJECTED =
      new OutputTag<>(
          "rejected", new AsMessage<>(() -> MessageFormat.REJECTION).typeOf(Rejection.class));

  private Results() {}

  private record AsMessage<T extends SpecificRecord>(SerializableSupplier<MessageFormat<T>> format)
      implements Codec<T> {
    @Override
    public void pack(T message, Packer out) {
      out.bytes(format.get().encode(message));
    }

    @Override
    public T unpack(Unpacker in, int version) {
      return format.get().decodeOwn(in.bytes());
    }
  }
}
