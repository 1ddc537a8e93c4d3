package org.apneastream.operators.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.LocalDate;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.stages.Beats;
import org.junit.jupiter.api.Test;

class FlowTypesTest {
  /** Field by field as 0.1.0 wrote it, in the state of a program that keeps the job's beats. */
  @Test
  void aChunkOfTheFirstReleaseOpens() throws IOException {
    Origin origin = new Origin("ann", "c", "s", "d", "r", 0, "UTC");
    Packer chunk = new Packer().number(1).flag(true);
    origin.pack(chunk);
    chunk
        .number(7)
        .number(0)
        .date(LocalDate.EPOCH)
        .text(Model.standard().json())
        .number('B' - 'A')
        .number(9);
    chunk.number(0).text("END").number(0);
    DataOutputSerializer stored = new DataOutputSerializer(256);
    stored.writeInt(chunk.toBytes().length);
    stored.write(chunk.toBytes());
    TypeSerializer<Flow<Beats>> serializer =
        FlowTypes.BEATS.createSerializer(new SerializerConfigImpl());
    DataOutputSerializer snapshot = new DataOutputSerializer(64);
    serializer.snapshotConfiguration().writeSnapshot(snapshot);

    var read =
        (Flow.Chunk<Beats>)
            serializer.deserialize(new DataInputDeserializer(stored.getCopyOfBuffer()));

    assertThat(new DataInputDeserializer(snapshot.getCopyOfBuffer()).readUTF())
        .isEqualTo("org.apneastream.operators.flow.FlowTypes$OfBeats");
    assertThat(read.step()).isEqualTo(Step.END);
    assertThat(read.stretch())
        .returns(origin, Stretch::origin)
        .returns(9L, Stretch::asOfMillis)
        .returns(0, Stretch::previewedMinutes);
  }
}
