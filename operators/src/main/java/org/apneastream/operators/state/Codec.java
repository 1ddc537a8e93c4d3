package org.apneastream.operators.state;

import java.io.Serializable;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * The binary form of one type. A savepoint names the codec's class, so a codec of state keeps its
 * name and a constructor without arguments.
 */
public interface Codec<T> extends Serializable {

  /** Raise it when the form changes, and keep reading the earlier ones. */
  default int version() {
    return 1;
  }

  void pack(T value, Packer out);

  T unpack(Unpacker in, int version);

  default TypeSerializer<T> serializer() {
    return new CodecSerializer<>(this);
  }

  default TypeInformation<T> typeOf(Class<? super T> type) {
    return new CodecType<>(type, this);
  }
}
