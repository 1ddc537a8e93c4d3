package org.apneastream.signal.stages;

import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * How a recording was made.
 *
 * @param therapy whether the patient was under treatment, as on a CPAP machine
 */
public record Setup(boolean timeOfDayKnown, FlowSensor flowSensor, boolean therapy) {
  private static final Layout LAYOUT = new Layout("setup", 1);

  /** That of an upload which does not say. */
  public static final Setup USUAL = new Setup(true, FlowSensor.FLOW, false);

  /** What two accounts of one recording come to: the one that promises less, in each respect. */
  public Setup and(Setup other) {
    return new Setup(
        timeOfDayKnown && other.timeOfDayKnown,
        flowSensor.compareTo(other.flowSensor) > 0 ? flowSensor : other.flowSensor,
        therapy || other.therapy);
  }

  public void pack(Packer out) {
    flowSensor.pack(LAYOUT.write(out).flag(timeOfDayKnown));
    out.flag(therapy);
  }

  public static Setup unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Setup(in.flag(), FlowSensor.unpack(in), in.flag());
  }
}
