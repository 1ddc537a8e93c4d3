package org.apneastream.operators.flow;

import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apneastream.signal.packing.Packer;

/** A sound message about one patient, on its way to the keyed operators. */
public sealed interface Arrival extends OfPatient
    permits Piece, NightLabels, Erase, Rescored, TherapyPeriods {
  TypeInformation<Arrival> TYPE = new Format().typeOf(Arrival.class);

  Receipt receipt();

  void pack(Packer out);

  /** The binary form. */
  final class Format extends Kinds<Arrival> {
    public Format() {
      super(
          Arrival.class,
          Arrival::pack,
          List.of(
              new Kind<>(0, Piece.class, Piece::unpack),
              new Kind<>(1, NightLabels.class, NightLabels::unpack),
              new Kind<>(2, Erase.class, Erase::unpack),
              new Kind<>(3, Rescored.class, Rescored::unpack),
              new Kind<>(4, TherapyPeriods.class, TherapyPeriods::unpack)));
    }
  }
}
