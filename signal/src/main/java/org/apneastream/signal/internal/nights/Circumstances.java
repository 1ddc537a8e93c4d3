package org.apneastream.signal.internal.nights;

import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * What only a night's recordings side by side show.
 *
 * @param fragmentMinutes those of the sleep that are unscorable as {@link Fragments}
 */
public record Circumstances(
    SleepPeriod sleep, int fragmentMinutes, @Nullable Disagreement disagreement) {
  private static final Layout LAYOUT = new Layout("circumstances", 1);

  public void pack(Packer out) {
    sleep.pack(LAYOUT.write(out));
    out.number(fragmentMinutes).optional(disagreement, Disagreement::pack);
  }

  public static Circumstances unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Circumstances(
        SleepPeriod.unpack(in), in.integer(), in.optional(Disagreement::unpack));
  }
}
