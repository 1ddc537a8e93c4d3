package org.apneastream.signal.filterbank;

import org.apneastream.signal.outliers.Tachogram;
import uk.me.berndporr.iirj.Butterworth;

/**
 * A causal second-order Butterworth band-pass on a tachogram. The caller keeps its memory.
 *
 * <p>It is two sections, whose numerators are always (gain, 2·gain, gain) and (1, -2, 1).
 */
final class BandPass {
  /** Numbers that it remembers between minutes. */
  static final int MEMORY = 4;

  private final double gain;
  private final double a1;
  private final double a2;
  private final double c1;
  private final double c2;

  BandPass(double lowHertz, double highHertz) {
    Butterworth design = new Butterworth();
    design.bandPass(2, Tachogram.HERTZ, (lowHertz + highHertz) / 2, highHertz - lowHertz);
    // Rounding hides the last bits, in which platforms' trigonometry differs.
    gain = (float) design.getBiquad(0).getB0();
    a1 = (float) design.getBiquad(0).getA1();
    a2 = (float) design.getBiquad(0).getA2();
    c1 = (float) design.getBiquad(1).getA1();
    c2 = (float) design.getBiquad(1).getA2();
  }

  /** Continues from the memory at this offset, and updates it. */
  float[] filter(float[] in, float[] memory, int at) {
    float[] out = new float[in.length];
    double p1 = memory[at];
    double p2 = memory[at + 1];
    double q1 = memory[at + 2];
    double q2 = memory[at + 3];
    for (int i = 0; i < in.length; i++) {
      double scaled = gain * in[i];
      double middle = scaled + p1;
      p1 = 2 * scaled + p2 - a1 * middle;
      p2 = scaled - a2 * middle;
      double result = middle + q1;
      q1 = q2 - 2 * middle - c1 * result;
      q2 = middle - c2 * result;
      out[i] = (float) result;
    }
    memory[at] = (float) p1;
    memory[at + 1] = (float) p2;
    memory[at + 2] = (float) q1;
    memory[at + 3] = (float) q2;
    return out;
  }

  /**
   * Filters as {@link #filter} does with this and another, whose memory follows. A sample waits for
   * the one before it, so two filters take hardly longer than one.
   */
  void filterWith(
      BandPass other, float[] in, float[] memory, int at, float[] out, float[] otherOut) {
    double p1 = memory[at];
    double p2 = memory[at + 1];
    double q1 = memory[at + 2];
    double q2 = memory[at + 3];
    double r1 = memory[at + 4];
    double r2 = memory[at + 5];
    double s1 = memory[at + 6];
    double s2 = memory[at + 7];
    for (int i = 0; i < in.length; i++) {
      double scaled = gain * in[i];
      double middle = scaled + p1;
      p1 = 2 * scaled + p2 - a1 * middle;
      p2 = scaled - a2 * middle;
      double result = middle + q1;
      q1 = q2 - 2 * middle - c1 * result;
      q2 = middle - c2 * result;
      out[i] = (float) result;

      scaled = other.gain * in[i];
      middle = scaled + r1;
      r1 = 2 * scaled + r2 - other.a1 * middle;
      r2 = scaled - other.a2 * middle;
      result = middle + s1;
      s1 = s2 - 2 * middle - other.c1 * result;
      s2 = middle - other.c2 * result;
      otherOut[i] = (float) result;
    }
    memory[at] = (float) p1;
    memory[at + 1] = (float) p2;
    memory[at + 2] = (float) q1;
    memory[at + 3] = (float) q2;
    memory[at + 4] = (float) r1;
    memory[at + 5] = (float) r2;
    memory[at + 6] = (float) s1;
    memory[at + 7] = (float) s2;
  }
}
