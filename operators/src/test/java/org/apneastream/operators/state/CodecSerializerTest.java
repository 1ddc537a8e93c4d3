package org.apneastream.operators.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecSerializerTest {
  /** Another program's codec, which has no id. */
  static final class Numbers implements Codec<Long> {
    @Override
    public void pack(Long value, Packer out) {
      out.number(value);
    }

    @Override
    public Long unpack(Unpacker in, int version) {
      return in.number();
    }
  }

  private static TypeSerializerSnapshot<Object> stored(String name, int version)
      throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(64);
    out.writeUTF(name);
    out.writeInt(version);
    TypeSerializerSnapshot<Object> snapshot = new CodecSerializer.Snapshot<>();
    snapshot.readSnapshot(
        1,
        new DataInputDeserializer(out.getCopyOfBuffer()),
        CodecSerializerTest.class.getClassLoader());
    return snapshot;
  }

  private static String nameIn(TypeSerializerSnapshot<?> snapshot) throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(64);
    snapshot.writeSnapshot(out);
    return new DataInputDeserializer(out.getCopyOfBuffer()).readUTF();
  }

  private static Long read(Packer value) throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(64);
    out.writeInt(value.toBytes().length);
    out.write(value.toBytes());
    return new Numbers().serializer().deserialize(new DataInputDeserializer(out.getCopyOfBuffer()));
  }

  @ParameterizedTest
  @CsvSource({
    "alerts.EpisodeAlerts, episodes",
    "alerts.Watched, watched-devices",
    "flow.Arrival, arrival",
    "flow.PublishedModel, published-model",
    "flow.Report, report",
    "nights.Tally, night-counts",
    "sequencing.Ledger, recording-progress",
    "sequencing.OpenRecordings, open-recordings",
    "stages.StageOperator, stage-state",
    "svm.JournalEntry, journal-entry",
    "svm.Lessons, lessons",
    "svm.NightMargins, night-margins",
    "svm.Schedule, svm-schedule",
    "trends.RecentNights, recent-nights"
  })
  void aClassNameOfTheFirstReleaseOpensAsItsId(String owner, String id) throws IOException {
    TypeSerializerSnapshot<Object> old =
        stored("org.apneastream.operators." + owner + "$Format", 1);
    TypeSerializerSnapshot<Object> now = old.restoreSerializer().snapshotConfiguration();

    assertThat(nameIn(now)).isEqualTo(id);
    assertThat(now.resolveSchemaCompatibility(old).isCompatibleAsIs()).isTrue();
    assertThat(stored(id, 1).restoreSerializer()).isEqualTo(old.restoreSerializer());
    assertThat(now.resolveSchemaCompatibility(stored(id, 99)).isIncompatible()).isTrue();
    assertThat(now.resolveSchemaCompatibility(stored(Numbers.class.getName(), 1)).isIncompatible())
        .isTrue();
  }

  @Test
  void anotherProgramsCodecGoesByItsClass() throws IOException {
    String name = nameIn(new Numbers().serializer().snapshotConfiguration());

    assertThat(name).isEqualTo(Numbers.class.getName());
    assertThat((Object) stored(name, 1).restoreSerializer()).isEqualTo(new Numbers().serializer());
    assertThatThrownBy(() -> stored("oximetry", 1).restoreSerializer())
        .hasMessageContaining("no state codec oximetry");
  }

  @Test
  void aLaterVersionAndTrailingBytesAreRefused() throws IOException {
    assertThat(read(new Packer().number(1).number(42))).isEqualTo(42);
    assertThatThrownBy(() -> read(new Packer().number(2).number(42)))
        .hasMessageContaining("in version 2");
    assertThatThrownBy(() -> read(new Packer().number(1).number(42).number(0)))
        .hasMessageContaining("has 3 bytes");
  }
}
