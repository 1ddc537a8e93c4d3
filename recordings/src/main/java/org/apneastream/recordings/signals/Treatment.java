package org.apneastream.recordings.signals;

import java.util.List;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.internal.FlowLabel;

/** Tells from a file's channels whether a machine treated the patient. */
final class Treatment {
  /** A lab may begin the treatment late in the night. */
  private static final double LEAST_SHARE = 0.1;

  private Treatment() {}

  /**
   * A lab's montage has the machine's channels on untreated nights too, so they must show it at
   * work. An input with nothing plugged in may rest at any level, so the flow outweighs the
   * pressure.
   */
  static boolean showsIn(List<Channel> channels) {
    boolean hasFlow = false;
    boolean pressed = false;
    for (Channel channel : channels) {
      FlowLabel label = new Candidate(Kind.FLOW, channel).label();
      try {
        if (label.isOfMachine() && Kind.FLOW.rank(channel.name()) >= 0) {
          if (Excerpts.share(Kind.FLOW, channel.opener().open()) >= LEAST_SHARE) {
            return true;
          }
          hasFlow = true;
        } else if (label.isMaskPressure()) {
          pressed = pressed || Excerpts.holdsPressure(channel.opener().open());
        }
      } catch (BadFileException e) {
        // A channel that cannot be read shows nothing.
      }
    }
    return pressed && !hasFlow;
  }
}
