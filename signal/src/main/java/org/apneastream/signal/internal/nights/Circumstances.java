package org.apneastream.signal.internal.nights;

import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.FlowSensor;
import org.jspecify.annotations.Nullable;

/**
 * What only a night's recordings side by side show.
 *
 * @param fragmentMinutes those of the sleep that are unscorable as {@link Fragments}
 * @param flowSensor the least telling of those that recorded airflow in the sleep
 * @param therapy whether the recordings of the sleep say that it was treated
 */
public record Circumstances(
    SleepPeriod sleep,
    int fragmentMinutes,
    @Nullable Disagreement disagreement,
    FlowSensor flowSensor,
    boolean therapy) {
  private static final Layout LAYOUT = new Layout("circumstances", 1);

  public void pack(Packer out) {
    sleep.pack(LAYOUT.write(out));
    out.number(fragmentMinutes)
        .optional(disagreement, Disagreement::pack)
        .text(flowSensor.name())
        .flag(therapy);
  }

  public static Circumstances unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Circumstances(
        SleepPeriod.unpack(in),
        in.integer(),
        in.optional(Disagreement::unpack),
        FlowSensor.valueOf(in.text()),
        in.flag());
  }
}
