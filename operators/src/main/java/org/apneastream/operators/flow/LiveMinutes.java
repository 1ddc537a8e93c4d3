package org.apneastream.operators.flow;

import java.util.List;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Minutes;

/** The verdicts and the motion that one upload has led to, for the alerts. */
public record LiveMinutes(
    Origin origin, List<MinuteMargin> verdicts, Motion motion, long arrivalMillis)
    implements Finding {
  /** Room for a ten-minute upload, the model's look-ahead and a slow phone. */
  private static final int LIVE_MINUTES = 30;

  @Override
  public String patient() {
    return origin.patient();
  }

  /** Whether this minute of the recording is about now, by the arrival clock. */
  public boolean isLive(int minute) {
    return Math.abs(origin.epochMinute(minute) - arrivalMillis / Minutes.MILLIS) <= LIVE_MINUTES;
  }

  public boolean reachesThePresent() {
    return (!verdicts.isEmpty() && isLive(verdicts.get(verdicts.size() - 1).minute()))
        || (!motion.isEmpty() && isLive(motion.minutes()[motion.minutes().length - 1]));
  }

  @Override
  public void pack(Packer out) {
    origin.pack(out);
    MinuteMargin.packAll(verdicts, out);
    motion.pack(out);
    out.number(arrivalMillis);
  }

  static LiveMinutes unpack(Unpacker in) {
    return new LiveMinutes(
        Origin.unpack(in), MinuteMargin.unpackAll(in), Motion.unpack(in), in.number());
  }
}
