package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.FlowTypes;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Payload;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.operators.flow.Step;
import org.apneastream.operators.flow.Stretch;
import org.apneastream.operators.intake.RawMessage;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.stages.Beats;
import org.junit.jupiter.api.Test;

/** A cluster may turn off chaining or object reuse. */
class UnchainedTest {
  @Test
  void aModelCrossesEachEdgeOnceAndAgainAfterARestart() throws Exception {
    Sleeper sleeper = Sleeper.of("ann", 0, 100);
    List<Upload> uploads = sleeper.uploads(10);
    int modelBytes = Model.standard().json().length();
    try (Chain chain = new Chain()) {
      chain.send(uploads.subList(0, 4));
      long before = chain.bytesSent();
      chain.send(uploads.subList(4, 5));
      assertThat(chain.bytesSent() - before).as("an upload, over all edges").isLessThan(modelBytes);

      chain.restart();
      chain.send(uploads.subList(5, 10));
      assertThat(chain.minutes(sleeper)).isEqualTo(sleeper.expected(Model.standard()));
    }
  }

  @Test
  void theBeatsThatAProgramGetsCanBeShuffledAndStored() throws Exception {
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(FlinkDefaults.topology());
    DataStream<RawMessage> none =
        env.fromData(
            List.of(new RawMessage(new Receipt("", 0, 0, 0), new byte[0])), RawMessage.TYPE);
    TypeSerializer<Flow<Beats>> serializer =
        Topology.build(
                new Topology.Inputs(none, none, none, none, none, List::of), new Configuration())
            .beats()
            .getType()
            .createSerializer(env.getConfig().getSerializerConfig());
    Origin origin = new Origin("ann", "c", "s", "d", "r", 0, "UTC");
    Flow<Beats> chunk =
        new Flow.Chunk<>(
            new Stretch(
                origin, 1, 0, LocalDate.EPOCH, Model.standard(), Payload.BEATS, 0, Motion.NONE),
            Step.END,
            List.of());

    DataOutputSerializer second = new DataOutputSerializer(256);
    serializer.serialize(chunk, new DataOutputSerializer(256));
    serializer.serialize(chunk, second);
    Flow<Beats> read =
        serializer
            .snapshotConfiguration()
            .restoreSerializer()
            .deserialize(new DataInputDeserializer(second.getCopyOfBuffer()));

    assertThat(((Flow.Chunk<Beats>) read).stretch().model().id()).isEqualTo(Model.standard().id());
    assertThat(serializer.copy(chunk)).isNotSameAs(chunk);
    assertThat(
            FlowTypes.Forward.BEATS
                .createSerializer(env.getConfig().getSerializerConfig())
                .copy(chunk))
        .isSameAs(chunk);
  }
}
