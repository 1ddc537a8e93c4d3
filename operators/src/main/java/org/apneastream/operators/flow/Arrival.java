package org.apneastream.operators.flow;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** A sound message about one patient, on its way to the keyed operators. */
public sealed interface Arrival extends OfPatient permits Piece, NightLabels {
  TypeInformation<Arrival> TYPE = new Format().typeOf(Arrival.class);

  /** The binary form. */
  final class Format implements Codec<Arrival> {
    @Override
    public void pack(Arrival arrival, Packer out) {
      if (arrival instanceof Piece piece) {
        piece.pack(out.flag(true));
      } else {
        ((NightLabels) arrival).pack(out.flag(false));
      }
    }

    @Override
    public Arrival unpack(Unpacker in, int version) {
      return in.flag() ? Piece.unpack(in) : NightLabels.unpack(in);
    }
  }
}
