package org.apneastream.operators.stages;

import java.util.List;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Step;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Stage;

/** The state of one stage for each of a patient's open stretches. */
final class SavedStages {
  /** By stretch. Cleared at the stretch's end, which the sequencer always sends. */
  private final MapState<Long, byte[]> saved;

  SavedStages(RuntimeContext runtime) {
    saved =
        runtime.getMapState(
            new MapStateDescriptor<>(
                "stretches", LongSerializer.INSTANCE, new StageOperator.Format().serializer()));
  }

  /** Lets a new stage go on with the chunk from where the stretch's last one stopped. */
  <I, O> List<O> feed(Stage<I, O> stage, Flow.Chunk<I> chunk) throws Exception {
    long key = chunk.stretch().key();
    byte[] before = saved.get(key);
    if (before != null) {
      stage.restore(new Unpacker(before));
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

  void clear() {
    saved.clear();
  }
}
