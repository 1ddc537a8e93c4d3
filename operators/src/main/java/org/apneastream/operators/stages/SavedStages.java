package org.apneastream.operators.stages;

import java.util.List;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Step;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Stage;

/** The state of one stage for each of a patient's open stretches. */
final class SavedStages {
  /** By stretch. Cleared at the stretch's end, which the sequencer always sends. */
  private final MapState<Long, byte[]> saved;

  SavedStages(PatientState state) {
    saved = state.map("stretches", LongSerializer.INSTANCE, new Format());
  }

  /** Lets a new stage go on with the chunk from where the stretch's last one stopped. */
  <I, O> List<O> feed(Stage<I, O> stage, Flow.Chunk<I> chunk) throws Exception {
    long key = chunk.stretch().key();
    byte[] before = saved.get(key);
    if (before != null) {
      Unpacker in = new Unpacker(before);
      stage.restore(in);
      in.requireEnd(stage.getClass().getName());
    }
    List<O> items = stage.feed(chunk.items(), chunk.step() != Step.CONTINUE);
    Packer state = new Packer();
    if (chunk.step() == Step.CONTINUE) {
      stage.save(state);
    }
    byte[] after = state.toBytes();
    if (after.length > 0) {
      saved.put(key, after);
    } else if (before != null && chunk.step() != Step.PREVIEW) {
      saved.remove(key);
    }
    return items;
  }

  /** The bytes are the stage's, and carry the version of its own {@link Layout}. */
  static final class Format implements Codec<byte[]> {
    @Override
    public void pack(byte[] state, Packer out) {
      out.bytes(state);
    }

    @Override
    public byte[] unpack(Unpacker in, int version) {
      return in.bytes();
    }
  }
}
