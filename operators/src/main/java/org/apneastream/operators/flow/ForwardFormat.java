package org.apneastream.operators.flow;

import org.apneastream.operators.internal.codecs.EdgeCodec;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/** A {@link FlowFormat} for one end of one edge, which each model's file crosses only once. */
final class ForwardFormat<T> implements Codec<Flow<T>>, EdgeCodec<ForwardFormat<T>> {
  private final FlowFormat<T> format;
  private transient @Nullable ModelForm models;

  ForwardFormat(FlowFormat<T> format) {
    this.format = format;
  }

  @Override
  public ForwardFormat<T> fresh() {
    return new ForwardFormat<>(format);
  }

  @Override
  public Object variant() {
    return format.getClass();
  }

  private ModelForm models() {
    if (models == null) {
      models = ModelForm.once();
    }
    return models;
  }

  @Override
  public void pack(Flow<T> flow, Packer out) {
    format.pack(flow, out, models());
  }

  @Override
  public Flow<T> unpack(Unpacker in, int version) {
    return format.unpack(in, models());
  }
}
