package org.apneastream.operators.flow;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.flink.util.function.SerializableFunction;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * The binary form of a sealed type: a kind's place in the list, then its own form. Add at the end.
 */
class Kinds<T> implements Codec<T> {
  record Kind<T>(Class<? extends T> type, SerializableFunction<Unpacker, T> unpack)
      implements Serializable {}

  /** Writes a value without its kind. */
  interface Form<T> extends BiConsumer<T, Packer>, Serializable {}

  private final Form<T> form;
  private final List<Kind<T>> kinds;

  Kinds(Form<T> form, List<Kind<T>> kinds) {
    this.form = form;
    this.kinds = kinds;
  }

  @Override
  public void pack(T value, Packer out) {
    int index = 0;
    while (!kinds.get(index).type.isInstance(value)) {
      index++;
    }
    form.accept(value, out.number(index));
  }

  @Override
  public T unpack(Unpacker in, int version) {
    return kinds.get(in.integer()).unpack.apply(in);
  }
}
