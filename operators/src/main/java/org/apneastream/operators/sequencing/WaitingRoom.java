package org.apneastream.operators.sequencing;

import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apneastream.operators.flow.Arrival;
import org.apneastream.operators.flow.Piece;

/** Holds the uploads behind a gap. Each leaves when the gap is filled or given up. */
final class WaitingRoom {
  private final MapState<String, Arrival> pieces;

  WaitingRoom(RuntimeContext runtime) {
    pieces =
        runtime.getMapState(
            new MapStateDescriptor<>(
                "waiting", StringSerializer.INSTANCE, new Arrival.Format().serializer()));
  }

  void put(Ledger ledger, Piece piece) throws Exception {
    pieces.put(seat(ledger, piece.sequence()), piece);
  }

  Piece peek(Ledger ledger, int sequence) throws Exception {
    return (Piece) pieces.get(seat(ledger, sequence));
  }

  Piece take(Ledger ledger, int sequence) throws Exception {
    Piece piece = peek(ledger, sequence);
    pieces.remove(seat(ledger, sequence));
    return piece;
  }

  void clear() {
    pieces.clear();
  }

  private static String seat(Ledger ledger, int sequence) {
    return ledger.key + "/" + sequence;
  }
}
