package org.apneastream.operators.flow;

import java.util.List;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;

/** One recording's share of a night, with the population's margins. */
public record Share(Origin origin, List<MinuteMargin> minutes, Motion motion) {
  private static final Layout LAYOUT = new Layout("share", 1);

  void pack(Packer out) {
    LAYOUT.write(out);
    origin.pack(out);
    MinuteMargin.packAll(minutes, out);
    motion.pack(out);
  }

  static Share unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Share(Origin.unpack(in), MinuteMargin.unpackAll(in), Motion.unpack(in));
  }
}
