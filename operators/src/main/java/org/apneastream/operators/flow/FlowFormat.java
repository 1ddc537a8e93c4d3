package org.apneastream.operators.flow;

import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.function.SerializableFunction;
import org.apneastream.operators.internal.codecs.EdgeCodec;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/** The binary form of the records between the sequencer and the SVM. They are never stored. */
final class FlowFormat<T> implements Codec<Flow<T>>, EdgeCodec<FlowFormat<T>> {
  private static final int CHUNK = 0;
  private static final int DEVICE_MINUTES = 1;
  private static final int AIRFLOW_MINUTES = 2;
  private static final int NOTICE_WITHOUT_MODEL = 3;

  private final Class<T> item;
  private final Kinds.Form<T> packItem;
  private final SerializableFunction<Unpacker, T> unpackItem;
  private final boolean modelsOnce;

  private transient @Nullable ModelForm models;

  FlowFormat(
      Class<T> item,
      Kinds.Form<T> packItem,
      SerializableFunction<Unpacker, T> unpackItem,
      boolean modelsOnce) {
    this.item = item;
    this.packItem = packItem;
    this.unpackItem = unpackItem;
    this.modelsOnce = modelsOnce;
  }

  @Override
  public FlowFormat<T> fresh() {
    return new FlowFormat<>(item, packItem, unpackItem, modelsOnce);
  }

  FlowFormat<T> withModelsOnce() {
    return new FlowFormat<>(item, packItem, unpackItem, true);
  }

  TypeInformation<Flow<T>> type() {
    return typeOf(Flow.class);
  }

  @Override
  public Object variant() {
    return List.of(item, modelsOnce);
  }

  private ModelForm models() {
    if (models == null) {
      models = modelsOnce ? ModelForm.once() : ModelForm.IN_FULL;
    }
    return models;
  }

  @Override
  public void pack(Flow<T> flow, Packer out) {
    if (flow instanceof Flow.Chunk<T> chunk) {
      chunk.stretch().pack(out.number(CHUNK), models());
      out.text(chunk.step().name()).list(chunk.items(), packItem);
      return;
    }
    Notice notice = ((Flow.Passing<T>) flow).notice();
    if (notice instanceof DeviceMinutes scored) {
      scored.pack(out.number(DEVICE_MINUTES), models());
    } else if (notice instanceof AirflowMinutes airflow) {
      airflow.pack(out.number(AIRFLOW_MINUTES), models());
    } else {
      Notice.FORMAT.pack(notice, out.number(NOTICE_WITHOUT_MODEL));
    }
  }

  @Override
  public Flow<T> unpack(Unpacker in, int version) {
    int tag = in.integer();
    return switch (tag) {
      case CHUNK ->
          new Flow.Chunk<>(
              Stretch.unpack(in, models()), Step.valueOf(in.text()), in.list(unpackItem));
      case DEVICE_MINUTES -> new Flow.Passing<>(DeviceMinutes.unpack(in, models()));
      case AIRFLOW_MINUTES -> new Flow.Passing<>(AirflowMinutes.unpack(in, models()));
      case NOTICE_WITHOUT_MODEL -> new Flow.Passing<>(Notice.FORMAT.unpack(in, version));
      default -> throw new IllegalStateException("no record of the flow has the tag " + tag);
    };
  }
}
