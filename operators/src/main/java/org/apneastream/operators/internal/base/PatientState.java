package org.apneastream.operators.internal.base;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.State;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apneastream.operators.internal.codecs.CodecIds;
import org.apneastream.operators.state.Codec;
import org.apneastream.operators.state.Lifetimes;

/**
 * All of one operator's keyed state. Operators get their state only here, so an erasure reaches all
 * of it. A state's name is part of the savepoint's format.
 *
 * <p>A state with a {@code life} hides an entry so long after its last write. One without must be
 * cleared by its operator.
 */
public final class PatientState {
  private final RuntimeContext runtime;
  private final List<State> declared = new ArrayList<>();

  public PatientState(RuntimeContext runtime) {
    this.runtime = runtime;
  }

  public <T> ValueState<T> value(String name, Codec<T> codec) {
    return keep(runtime.getState(new ValueStateDescriptor<>(name, stored(codec))));
  }

  public <T> ValueState<T> value(String name, Codec<T> codec, Duration life) {
    return keep(
        runtime.getState(
            Lifetimes.expiring(new ValueStateDescriptor<>(name, stored(codec)), life)));
  }

  public <T> ListState<T> list(String name, Codec<T> codec) {
    return keep(runtime.getListState(new ListStateDescriptor<>(name, stored(codec))));
  }

  public <K, V> MapState<K, V> map(String name, TypeSerializer<K> keys, Codec<V> codec) {
    return keep(runtime.getMapState(new MapStateDescriptor<>(name, keys, stored(codec))));
  }

  public <V> MapState<Long, V> map(String name, Codec<V> codec, Duration life) {
    return map(name, stored(codec), life);
  }

  /** For values of Flink's own types. */
  public <V> MapState<Long, V> map(String name, TypeSerializer<V> values, Duration life) {
    return keep(
        runtime.getMapState(
            Lifetimes.expiring(
                new MapStateDescriptor<>(name, LongSerializer.INSTANCE, values), life)));
  }

  /** Clears all that the operator has of the current patient. */
  public void erase() {
    declared.forEach(State::clear);
  }

  private <S extends State> S keep(S state) {
    declared.add(state);
    return state;
  }

  private static <T> TypeSerializer<T> stored(Codec<T> codec) {
    if (!CodecIds.hasId(codec.getClass())) {
      throw new IllegalArgumentException(codec.getClass().getName() + " needs an id in codecs.txt");
    }
    return codec.serializer();
  }
}
