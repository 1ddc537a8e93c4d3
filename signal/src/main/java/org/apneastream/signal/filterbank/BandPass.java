package org.apneastream.signal.filterbank;

import org.apneastream.signal.outliers.Tachogram;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/** A causal second-order Butterworth band-pass on a tachogram. The caller keeps its memory. */
final class BandPass {
  /** Numbers that it remembers between minutes. */
  static final int MEMORY = 4;

  private final float[] first;
  private final float[] second;

  BandPass(double lowHertz, double highHertz) {
    Butterworth design = new Butterworth();
    design.bandPass(2, Tachogram.HERTZ, (lowHertz + highHertz) / 2, highHertz - lowHertz);
    first = coefficients(design.getBiquad(0));
    second = coefficients(design.getBiquad(1));
  }

  /** Rounding hides the last bits, in which platforms' trigonometry differs. */
  private static float[] coefficients(Biquad section) {
    return new float[] {
      (float) section.getB0(),
      (float) section.getB1(),
      (float) section.getB2(),
      (float) section.getA1(),
      (float) section.getA2()
    };
  }

  /** Continues from the memory at this offset, and updates it. */
  float[] filter(float[] in, float[] memory, int at) {
    float[] out = new float[in.length];
    double p1 = memory[at];
    double p2 = memory[at + 1];
    double q1 = memory[at + 2];
    double q2 = memory[at + 3];
    for (int i = 0; i < in.length; i++) {
      double middle = first[0] * (double) in[i] + p1;
      p1 = first[1] * (double) in[i] + p2 - first[3] * middle;
      p2 = first[2] * (double) in[i] - first[4] * middle;
      double result = second[0] * middle + q1;
      q1 = second[1] * middle + q2 - second[3] * result;
      q2 = second[2] * middle - second[4] * result;
      out[i] = (float) result;
    }
    memory[at] = (float) p1;
    memory[at + 1] = (float) p2;
    memory[at + 2] = (float) q1;
    memory[at + 3] = (float) q2;
    return out;
  }
}
