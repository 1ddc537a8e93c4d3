package org.apneastream.benchmarks.rig;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.core.memory.DataOutputViewStreamWrapper;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.state.FullSnapshotUtil;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.runtime.state.KeyGroupRangeOffsets;
import org.apache.flink.runtime.state.KeyGroupsSavepointStateHandle;
import org.apache.flink.runtime.state.KeyedBackendSerializationProxy;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.SnappyStreamCompressionDecorator;
import org.apache.flink.runtime.state.StateSerializerProvider;
import org.apache.flink.runtime.state.filesystem.FileStateHandle;
import org.apache.flink.runtime.state.metainfo.StateMetaInfoSnapshot;
import org.apache.flink.runtime.state.restore.FullSnapshotRestoreOperation;
import org.apache.flink.runtime.state.restore.KeyGroupEntry;
import org.apache.flink.runtime.state.restore.SavepointRestoreResult;
import org.apache.flink.util.FileUtils;

/** The keyed state in a canonical savepoint, as bytes. It is read into memory. */
public final class Savepoint {
  /** The states that an upload reads or rewrites. The journal is only appended to. */
  private static final Set<String> HOT =
      Set.of("open-recordings", "stretches", "schedule", "episodes");

  /** Two bytes, since there are over 128 key groups. */
  private static final int KEY_GROUP_BYTES = 2;

  /** One key and value of a state. A timer is a key alone. */
  private record Entry(byte[] key, byte[] value) {}

  /** An operator's states, and for each of them its entries. */
  private record Keyed(
      OperatorState operator, List<StateMetaInfoSnapshot> states, List<List<Entry>> entries) {}

  private final List<Keyed> operators = new ArrayList<>();

  /** Reads it, and deletes its files. */
  public Savepoint(Path folder) throws Exception {
    try (var in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(folder.resolve("_metadata"))))) {
      for (OperatorState operator :
          Checkpoints.loadCheckpointMetadata(
                  in, Savepoint.class.getClassLoader(), folder.toUri().toString())
              .getOperatorStates()) {
        for (OperatorSubtaskState subtask : operator.getStates()) {
          for (KeyedStateHandle handle : subtask.getManagedKeyedState()) {
            operators.add(read(operator, handle));
          }
        }
      }
    }
    FileUtils.deleteDirectory(folder.toFile());
  }

  private static Keyed read(OperatorState operator, KeyedStateHandle handle) throws Exception {
    try (var results =
        new FullSnapshotRestoreOperation<>(
                handle.getKeyGroupRange(),
                Savepoint.class.getClassLoader(),
                List.of(handle),
                StateSerializerProvider.fromNewRegisteredSerializer(StringSerializer.INSTANCE))
            .restore()) {
      SavepointRestoreResult result = results.next();
      List<List<Entry>> entries = new ArrayList<>();
      result.getStateMetaInfoSnapshots().forEach(state -> entries.add(new ArrayList<>()));
      try (var groups = result.getRestoredKeyGroups()) {
        while (groups.hasNext()) {
          try (var group = groups.next().getKeyGroupEntries()) {
            while (group.hasNext()) {
              KeyGroupEntry entry = group.next();
              entries.get(entry.getKvStateId()).add(new Entry(entry.getKey(), entry.getValue()));
            }
          }
        }
      }
      return new Keyed(operator, result.getStateMetaInfoSnapshots(), entries);
    }
  }

  /** Of keys and values, before compression. */
  public long bytes() {
    return bytes(name -> true);
  }

  public long hotBytes() {
    return bytes(HOT::contains);
  }

  private long bytes(Predicate<String> counted) {
    long bytes = 0;
    for (Keyed keyed : operators) {
      for (int state = 0; state < keyed.states.size(); state++) {
        if (counted.test(keyed.states.get(state).getName())) {
          bytes +=
              keyed.entries.get(state).stream()
                  .mapToLong(entry -> entry.key.length + entry.value.length)
                  .sum();
        }
      }
    }
    return bytes;
  }

  /**
   * Writes a savepoint in which each patient of the fleet has the state of their pattern. This one
   * must be of the patterns, at a parallelism of 1.
   */
  public void multiply(StaggeredFleet fleet, Path folder) throws IOException {
    int groups = operators.get(0).operator.getMaxParallelism();
    List<List<Integer>> patientsByGroup =
        Stream.<List<Integer>>generate(ArrayList::new).limit(groups).toList();
    for (int patient = 0; patient < fleet.patients(); patient++) {
      patientsByGroup
          .get(KeyGroupRangeAssignment.assignToKeyGroup(Stencil.patient(patient), groups))
          .add(patient);
    }
    List<OperatorState> states = new ArrayList<>();
    for (Keyed keyed : operators) {
      OperatorState operator = keyed.operator;
      OperatorState copy = new OperatorState(null, null, operator.getOperatorID(), 1, groups);
      Path file = folder.resolve(operator.getOperatorID().toHexString());
      copy.putState(
          0,
          OperatorSubtaskState.builder()
              .setManagedKeyedState(write(keyed, fleet, patientsByGroup, file))
              .build());
      states.add(copy);
    }
    try (OutputStream out = Files.newOutputStream(folder.resolve("_metadata"))) {
      Checkpoints.storeCheckpointMetadata(new CheckpointMetadata(1, states, List.of()), out);
    }
  }

  /** The layout is that of Flink's FullSnapshotAsyncWriter. */
  private static KeyedStateHandle write(
      Keyed keyed, StaggeredFleet fleet, List<List<Integer>> patientsByGroup, Path file)
      throws IOException {
    List<Map<Integer, List<Stencil[]>>> byPattern = new ArrayList<>();
    for (List<Entry> entries : keyed.entries) {
      byPattern.add(
          entries.stream()
              .map(entry -> new Stencil[] {new Stencil(entry.key), new Stencil(entry.value)})
              .collect(Collectors.groupingBy(pair -> pair[0].pattern())));
    }
    KeyGroupRangeOffsets offsets = new KeyGroupRangeOffsets(0, patientsByGroup.size() - 1);
    DataOutputSerializer out = new DataOutputSerializer(1 << 20);
    try (var stream =
        new CountingOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      // Flink reads an uncompressed savepoint without a buffer, which takes minutes.
      new KeyedBackendSerializationProxy<>(StringSerializer.INSTANCE, keyed.states, true)
          .write(new DataOutputViewStreamWrapper(stream));
      for (int group = 0; group < patientsByGroup.size(); group++) {
        out.clear();
        for (int state = 0; state < byPattern.size(); state++) {
          int lastKey = -1;
          for (int patient : patientsByGroup.get(group)) {
            for (Stencil[] pair :
                byPattern.get(state).getOrDefault(fleet.patternOf(patient), List.of())) {
              if (lastKey < 0) {
                out.writeShort(state);
              }
              byte[] key = pair[0].of(patient);
              ByteBuffer.wrap(key, 0, KEY_GROUP_BYTES).putShort((short) group);
              lastKey = out.length() + Integer.BYTES;
              BytePrimitiveArraySerializer.INSTANCE.serialize(key, out);
              BytePrimitiveArraySerializer.INSTANCE.serialize(pair[1].of(patient), out);
            }
          }
          if (lastKey >= 0) {
            out.getSharedBuffer()[lastKey] |= (byte) FullSnapshotUtil.FIRST_BIT_IN_BYTE_MASK;
          }
        }
        if (out.length() > 0) {
          out.writeShort(FullSnapshotUtil.END_OF_KEY_GROUP_MARK);
          offsets.setKeyGroupOffset(group, stream.getByteCount());
          try (OutputStream compressed =
              SnappyStreamCompressionDecorator.INSTANCE.decorateWithCompression(stream)) {
            compressed.write(out.getSharedBuffer(), 0, out.length());
          }
        }
      }
    }
    return new KeyGroupsSavepointStateHandle(
        offsets,
        new FileStateHandle(new org.apache.flink.core.fs.Path(file.toUri()), Files.size(file)));
  }
}
