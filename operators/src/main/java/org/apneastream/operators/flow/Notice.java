package org.apneastream.operators.flow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** News for the SVM, which keeps its place among a patient's chunks on the way there. */
public sealed interface Notice extends OfPatient permits Report, NightLabels, DeviceMinutes {
  void pack(Packer out);

  /** Unlike {@link #pack}, says which kind it is. */
  static void packAny(Notice notice, Packer out) {
    notice.pack(out.number(notice instanceof NightLabels ? 0 : notice instanceof Report ? 1 : 2));
  }

  static Notice unpackAny(Unpacker in) {
    return switch (in.integer()) {
      case 0 -> NightLabels.unpack(in);
      case 1 -> Report.unpack(in);
      default -> DeviceMinutes.unpack(in);
    };
  }
}
