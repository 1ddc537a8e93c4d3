package org.apneastream.signal.nights;

import java.util.List;
import org.apneastream.signal.packing.Bounds;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;

/**
 * Turns a night's minutes into events per scorable hour. A minute of apnea can hold more than one
 * event, so the factor is fitted on nights with a clinical AHI.
 */
public record AhiEstimator(float eventsPerApneaMinute) {

  public AhiEstimator {
    Bounds.check("ahi.eventsPerApneaMinute", eventsPerApneaMinute, 0.1, 6);
  }

  /** Takes at least one minute, all of them scorable. */
  public double estimate(List<MinuteMargin> scorable) {
    return eventsPerApneaMinute
        * 60.0
        * scorable.stream().filter(MinuteMargin::apnea).count()
        / scorable.size();
  }

  public void pack(Packer out) {
    out.real(eventsPerApneaMinute);
  }

  public static AhiEstimator unpack(Unpacker in) {
    return new AhiEstimator(in.real());
  }
}
