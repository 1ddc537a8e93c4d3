package org.apneastream.operators.sequencing;

import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apneastream.operators.flow.Arrival;
import org.apneastream.operators.flow.Piece;
import org.apneastream.operators.internal.base.PatientState;

/** Holds the uploads behind a gap. Each leaves when the gap is filled or given up. */
final class WaitingRoom {
  private final MapState<String, Arrival> pieces;

  WaitingRoom(PatientState state) {
    pieces = state.map("waiting", StringSerializer.INSTANCE, new Arrival.Format());
  }

  void put(RecordingProgress progress, Piece piece) throws Exception {
    pieces.put(seat(progress, piece.sequence()), piece);
  }

  Piece peek(RecordingProgress progress, int sequence) throws Exception {
    return (Piece) pieces.get(seat(progress, sequence));
  }

  Piece take(RecordingProgress progress, int sequence) throws Exception {
    Piece piece = peek(progress, sequence);
    pieces.remove(seat(progress, sequence));
    return piece;
  }

  private static String seat(RecordingProgress progress, int sequence) {
    return progress.key + "/" + sequence;
  }
}
