package org.apneastream.operators.flow;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.flink.util.function.SerializableFunction;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** The binary form of a sealed type: a kind's tag, then its own form. */
class Kinds<T> implements Codec<T> {
  /**
   * One type of record.
   *
   * @param tag may be stored, so it never changes
   */
  record Kind<T>(int tag, Class<? extends T> type, SerializableFunction<Unpacker, T> unpack)
      implements Serializable {}

  /** Writes a value without its kind. */
  interface Form<T> extends BiConsumer<T, Packer>, Serializable {}

  private final Form<T> form;
  private final List<Kind<T>> kinds;

  /** Throws unless each of the type's kinds has a tag of its own. */
  Kinds(Class<T> sealed, Form<T> form, List<Kind<T>> kinds) {
    Set<Class<?>> listed = kinds.stream().map(Kind::type).collect(Collectors.toSet());
    if (!listed.equals(Set.of(sealed.getPermittedSubclasses()))
        || kinds.stream().mapToInt(Kind::tag).distinct().count() != kinds.size()) {
      throw new IllegalArgumentException(
          "each kind of " + sealed.getSimpleName() + " needs a tag of its own");
    }
    this.form = form;
    this.kinds = kinds;
  }

  @Override
  public void pack(T value, Packer out) {
    int index = 0;
    while (!kinds.get(index).type.isInstance(value)) {
      index++;
    }
    form.accept(value, out.number(kinds.get(index).tag));
  }

  @Override
  public T unpack(Unpacker in, int version) {
    int tag = in.integer();
    for (Kind<T> kind : kinds) {
      if (kind.tag == tag) {
        return kind.unpack.apply(in);
      }
    }
    throw new IllegalStateException("this release knows no record with the tag " + tag);
  }
}
