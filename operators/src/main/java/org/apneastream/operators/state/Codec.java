package org.apneastream.operators.state;

import java.io.Serializable;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * The binary form of one type. A codec of state has a constructor without arguments. Savepoints
 * name the job's own codecs by an id, and any other by its class's name.
 */
public interface Codec<T> extends Serializable {

  /**
   * Raise it when the codec's own fields change, and keep reading the earlier forms. A type that it
   * embeds has a {@link Layout} instead.
   */
  default int version() {
    return 1;
  }

  void pack(T value, Packer out);

  /** Reads all of the value's bytes, which this version or an earlier one wrote. */
  T unpack(Unpacker in, int version);

  default TypeSerializer<T> serializer() {
    return new CodecSerializer<>(this);
  }

  default TypeInformation<T> typeOf(Class<? super T> type) {
    return new CodecType<>(type, this);
  }
}
