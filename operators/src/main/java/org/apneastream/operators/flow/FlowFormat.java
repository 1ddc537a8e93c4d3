package org.apneastream.operators.flow;

import org.apache.flink.util.function.SerializableFunction;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** The binary form of the records between the sequencer and the SVM. Each can be read alone. */
abstract class FlowFormat<T> implements Codec<Flow<T>> {
  private static final int NOTICE = 0;
  private static final int CHUNK = 1;

  /** The notices that hold a model, which {@link Notice#FORMAT} would write in full. */
  private static final int DEVICE_MINUTES = 2;

  private static final int AIRFLOW_MINUTES = 3;

  private final Kinds.Form<T> packItem;
  private final SerializableFunction<Unpacker, T> unpackItem;

  FlowFormat(Kinds.Form<T> packItem, SerializableFunction<Unpacker, T> unpackItem) {
    this.packItem = packItem;
    this.unpackItem = unpackItem;
  }

  @Override
  public void pack(Flow<T> flow, Packer out) {
    pack(flow, out, ModelForm.IN_FULL);
  }

  @Override
  public Flow<T> unpack(Unpacker in, int version) {
    return unpack(in, ModelForm.IN_FULL);
  }

  void pack(Flow<T> flow, Packer out, ModelForm models) {
    if (flow instanceof Flow.Chunk<T> chunk) {
      chunk.stretch().pack(out.number(CHUNK), models);
      out.text(chunk.step().name()).list(chunk.items(), packItem);
      return;
    }
    Notice notice = ((Flow.Passing<T>) flow).notice();
    if (notice instanceof DeviceMinutes scored) {
      scored.pack(out.number(DEVICE_MINUTES), models);
    } else if (notice instanceof AirflowMinutes airflow) {
      airflow.pack(out.number(AIRFLOW_MINUTES), models);
    } else {
      Notice.FORMAT.pack(notice, out.number(NOTICE));
    }
  }

  Flow<T> unpack(Unpacker in, ModelForm models) {
    int tag = in.integer();
    return switch (tag) {
      case CHUNK ->
          new Flow.Chunk<>(
              Stretch.unpack(in, models), Step.valueOf(in.text()), in.list(unpackItem));
      case DEVICE_MINUTES -> new Flow.Passing<>(DeviceMinutes.unpack(in, models));
      case AIRFLOW_MINUTES -> new Flow.Passing<>(AirflowMinutes.unpack(in, models));
      case NOTICE -> new Flow.Passing<>(Notice.FORMAT.unpack(in, Notice.FORMAT.version()));
      default -> throw new IllegalStateException("no record of the flow has the tag " + tag);
    };
  }
}
