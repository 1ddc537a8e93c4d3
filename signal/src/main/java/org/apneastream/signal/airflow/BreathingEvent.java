package org.apneastream.signal.airflow;

import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** An apnea or a hypopnea. Its onset counts from the start of a recording or of a night. */
public record BreathingEvent(long onsetMillis, int durationMillis, boolean apnea) {
  private static final Layout LAYOUT = new Layout("breathing-event", 1);

  public long endMillis() {
    return onsetMillis + durationMillis;
  }

  public String type() {
    return apnea ? "apnea" : "hypopnea";
  }

  public BreathingEvent shifted(long millis) {
    return new BreathingEvent(onsetMillis + millis, durationMillis, apnea);
  }

  public void pack(Packer out) {
    LAYOUT.write(out);
    out.number(onsetMillis).number(durationMillis).flag(apnea);
  }

  public static BreathingEvent unpack(Unpacker in) {
    LAYOUT.read(in);
    return new BreathingEvent(in.number(), in.integer(), in.flag());
  }
}
