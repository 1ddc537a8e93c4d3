package org.apneastream.signal.nights;

import java.util.List;
import org.apneastream.signal.basics.Bounds;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;

/**
 * Turns the mean probability of apnea over a night's scorable minutes into events an hour. A minute
 * can hold several events and a doubtful one may hold none, so the curve is fitted on nights.
 *
 * @param curve the AHI at each of {@link #KNOTS}; it is 0 at 0, and straight between them
 * @param spread how far the 90% interval reaches; see {@link Ahi#of}
 */
public record AhiEstimator(float[] curve, float spread) {
  private static final Layout LAYOUT = new Layout("ahi-estimator", 1);

  public static final List<Double> KNOTS = List.of(0.08, 0.2, 0.5, 1.0);

  public AhiEstimator {
    Bounds.checkAll("curve", curve, KNOTS.size(), 0, 300);
    for (int i = 1; i < curve.length; i++) {
      Bounds.check("a point of the curve, which must rise,", curve[i], curve[i - 1], 300);
    }
    Bounds.check("spread", spread, 0, 300);
  }

  /** Takes at least one minute, all of them scorable. */
  public static double meanProbability(List<MinuteMargin> scorable) {
    return scorable.stream().mapToDouble(MinuteMargin::probability).average().orElseThrow();
  }

  public double estimate(double meanProbability) {
    double fromKnot = 0;
    double fromAhi = 0;
    int i = 0;
    for (; i < curve.length - 1 && meanProbability > KNOTS.get(i); i++) {
      fromKnot = KNOTS.get(i);
      fromAhi = curve[i];
    }
    return fromAhi
        + (curve[i] - fromAhi) * (meanProbability - fromKnot) / (KNOTS.get(i) - fromKnot);
  }

  public void pack(Packer out) {
    LAYOUT.write(out);
    out.reals(curve).real(spread);
  }

  public static AhiEstimator unpack(Unpacker in) {
    LAYOUT.read(in);
    return new AhiEstimator(in.reals(), in.real());
  }
}
