package org.apneastream.operators.sequencing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.flink.api.common.state.MapState;
import org.apneastream.operators.flow.Piece;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.state.Codec;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Span;

/**
 * Tells a second copy of an upload from other content under its number, by a mark of 16 bits. The
 * newest marks are part of a recording's progress. They move here in blocks, so that an upload
 * seldom costs another write.
 */
final class ContentMarks {
  private static final int BLOCK = 32;

  /** By recording and block. A copy that comes after they expire is refused as too late anyway. */
  private final MapState<Long, Block> blocks;

  /** Some marks of one recording. */
  record Block(NavigableMap<Integer, Short> bySequence) {
    private static final Layout LAYOUT = new Layout("content-marks", 1);

    Block() {
      this(new TreeMap<>());
    }

    void pack(Packer out) {
      LAYOUT.write(out).number(bySequence.size());
      int previous = 0;
      for (Map.Entry<Integer, Short> mark : bySequence.entrySet()) {
        // Consecutive uploads take three bytes each.
        out.number(
            ((long) (mark.getKey() - previous) << Short.SIZE)
                | Short.toUnsignedLong(mark.getValue()));
        previous = mark.getKey();
      }
    }

    static Block unpack(Unpacker in) {
      LAYOUT.read(in);
      Block block = new Block();
      int sequence = 0;
      for (int left = in.integer(); left > 0; left--) {
        long both = in.number();
        sequence += (int) (both >> Short.SIZE);
        block.bySequence.put(sequence, (short) both);
      }
      return block;
    }
  }

  ContentMarks(PatientState state) {
    blocks =
        state.map("content-marks", new Format(), Lifetimes.NIGHT_HISTORY.plus(Timeouts.LATENESS));
  }

  void note(RecordingProgress progress, Piece piece) throws Exception {
    NavigableMap<Integer, Short> newest = progress.newestMarks.bySequence;
    newest.put(piece.sequence(), markOf(piece));
    if (newest.size() < BLOCK) {
      return;
    }
    Map<Long, Block> changed = new HashMap<>();
    for (Map.Entry<Integer, Short> mark : newest.entrySet()) {
      long key = key(progress, mark.getKey());
      Block block = changed.get(key);
      if (block == null) {
        block = Objects.requireNonNullElseGet(blocks.get(key), Block::new);
        changed.put(key, block);
      }
      block.bySequence.put(mark.getKey(), mark.getValue());
    }
    blocks.putAll(changed);
    newest.clear();
  }

  /**
   * Throws if the upload that has this piece's number held something else. Release 0.1.0 kept no
   * marks.
   */
  void requireSame(RecordingProgress progress, Piece piece) throws Exception {
    Short mark = progress.newestMarks.bySequence.get(piece.sequence());
    if (mark == null) {
      Block block = blocks.get(key(progress, piece.sequence()));
      mark = block == null ? null : block.bySequence.get(piece.sequence());
    }
    if (mark != null && mark != markOf(piece)) {
      throw new BadMessageException(
          RejectionReason.CONFLICT,
          "sequence %s has arrived already with other content, which is kept; send other data as a new recording"
              .formatted(piece.sequence()));
    }
  }

  private static long key(RecordingProgress progress, int sequence) {
    return progress.key + sequence / BLOCK;
  }

  /**
   * Of the signal and its place, but not the battery's charge. Marks are stored, so it never
   * changes.
   */
  private static short markOf(Piece piece) {
    Span span = piece.span();
    long hash =
        switch (span.kind()) {
          case BEATS ->
              mix(
                  Arrays.hashCode(((Beats) span).timesMillis()),
                  Arrays.hashCode(((Beats) span).rsMicrovolts()));
          case SAMPLES -> Arrays.hashCode(((Samples) span).values());
          case AIRFLOW ->
              mix(
                  Arrays.hashCode(((AirflowSpan) span).flow().values()),
                  Arrays.hashCode(((AirflowSpan) span).spo2Percent()));
          case SCORED_MINUTES ->
              ((ScoredMinutes) span)
                  .minutes().stream()
                      .mapToLong(
                          minute -> mix(minute.quality().letter(), Float.hashCode(minute.margin())))
                      .reduce(0, ContentMarks::mix);
        };
    hash =
        mix(
            mix(hash, Arrays.hashCode(piece.motion().minutes())),
            mix(span.startMillis(), span.endMillis()));
    return (short) (hash >>> (Long.SIZE - Short.SIZE));
  }

  /** Multiplying by 2^64 over the golden ratio spreads any change to the highest bits. */
  private static long mix(long hash, long value) {
    return (Long.rotateLeft(hash, 29) + value) * 0x9E3779B97F4A7C15L;
  }

  static final class Format implements Codec<Block> {
    @Override
    public void pack(Block block, Packer out) {
      block.pack(out);
    }

    @Override
    public Block unpack(Unpacker in, int version) {
      return Block.unpack(in);
    }
  }
}
