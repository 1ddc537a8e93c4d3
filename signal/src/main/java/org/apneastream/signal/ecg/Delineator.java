package org.apneastream.signal.ecg;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Finds the waves in a window of signal, with the quadratic-spline wavelet transform. The wavelet
 * at each scale is the slope of a smoothed signal, so R and S are extremes of that signal. Unlike
 * the INYU's delineator, it leaves out P and T, and sums the modulus rather than pairing its
 * maxima.
 */
final class Delineator {
  static final int STEP_MILLIS = 1000 / FrontEnd.HERTZ;

  /** Half widths, in samples. */
  private static final int COMPLEX = 12;

  private static final int SEARCH = 18;
  private static final int ENDS = 24;
  private static final int APART = 45;
  private static final int SURROUNDINGS = 140;
  private static final int R_TO_S = 25;

  private final int[] filtered;
  private final int[] fine;
  private final int[] modulus;
  private final int[] strength;
  private final int[] nearby = new int[29];
  private int length;

  Delineator(int capacity) {
    filtered = new int[capacity];
    fine = new int[capacity];
    modulus = new int[capacity];
    strength = new int[capacity];
  }

  /** Puts out the waves from one index to another. Sample 0 is taken at {@code startMillis}. */
  void find(int[] signal, int count, int from, int to, long startMillis, Consumer<Wave> out) {
    length = count;
    Morphology.removeBaseline(signal, length, filtered, fine);
    Morphology.suppressNoise(filtered, length, modulus);
    transform();
    for (int i = Math.max(1, from); i < Math.min(to, length - 1); i++) {
      if (strength[i] > strength[i - 1] && strength[i] >= strength[i + 1] && dominates(i)) {
        out.accept(wave(signal, i, startMillis));
      }
    }
  }

  /**
   * Takes the signal in {@link #modulus}, and leaves there the modulus at scales 2² and 2³, which
   * span 8 to 58 Hz. {@link #fine} lags the signal by half a sample.
   */
  private void transform() {
    int[] coarse = strength;
    smooth(modulus, 1, fine);
    smooth(fine, 2, coarse);
    Arrays.fill(modulus, 0);
    for (int i = 1; i < length - 3; i++) {
      modulus[i] = Math.abs(fine[i + 1] - fine[i - 1]) + Math.abs(coarse[i + 3] - coarse[i - 1]);
    }
    int sum = 0;
    for (int i = -COMPLEX; i < length; i++) {
      sum += i + COMPLEX < length ? modulus[i + COMPLEX] : 0;
      sum -= i > COMPLEX ? modulus[i - COMPLEX - 1] : 0;
      strength[Math.max(0, i)] = sum;
    }
  }

  /** The spline's low-pass, with taps so far apart. It delays by half of that. */
  private void smooth(int[] in, int apart, int[] out) {
    System.arraycopy(in, 0, out, 0, length);
    for (int i = 2 * apart; i < length - apart; i++) {
      out[i] = (in[i - 2 * apart] + 3 * (in[i - apart] + in[i]) + in[i + apart]) / 8;
    }
  }

  private boolean dominates(int centre) {
    for (int reach = 2; reach <= APART; reach++) {
      if (strength[Math.max(0, centre - reach)] >= strength[centre]
          || strength[Math.min(length - 1, centre + reach)] > strength[centre]) {
        return false;
      }
    }
    return true;
  }

  private Wave wave(int[] signal, int centre, long startMillis) {
    int from = Math.max(1, centre - SEARCH);
    int to = Math.min(length - 2, centre + SEARCH);
    int steepness = 0;
    for (int i = from; i <= to; i++) {
      steepness = Math.max(steepness, Math.abs(fine[i + 1] - fine[i - 1]));
    }
    return new Wave(
        startMillis + (long) centre * STEP_MILLIS,
        strength[centre],
        steepness,
        background(signal, centre),
        peak(signal, centre, from, to, 1),
        peak(signal, centre, from, to, -1));
  }

  /**
   * The strength's 40th percentile nearby. The raw slope counts too, or the crests that the
   * baseline filter leaves of a smooth swell would stand out. Saturation is not calm.
   */
  private int background(int[] signal, int centre) {
    int first = Math.max(0, Math.min(centre - SURROUNDINGS, length - 1 - 2 * SURROUNDINGS));
    int count = 0;
    for (int i = first; i < Math.min(length, first + 2 * SURROUNDINGS + 1); i += 10) {
      if (!FrontEnd.saturated(signal[i])) {
        int rise = signal[Math.min(length - 1, i + COMPLEX)] - signal[Math.max(0, i - COMPLEX)];
        nearby[count++] = Math.max(strength[i], 5 * Math.abs(rise));
      }
    }
    Arrays.sort(nearby, 0, count);
    return count < nearby.length / 3 ? strength[centre] : nearby[count * 2 / 5];
  }

  private Wave.Peak peak(int[] signal, int centre, int from, int to, int sign) {
    int r = from;
    for (int i = from; i <= to; i++) {
      r = sign * fine[i] > sign * fine[r] ? i : r;
    }
    // A clipped peak is flat, and its middle is the best guess.
    int left = r;
    int right = r;
    int shoulder = sign * fine[r] - sign * fine[r] / 8;
    while (left > from && sign * fine[left - 1] >= shoulder) {
      left--;
    }
    while (right < to && sign * fine[right + 1] >= shoulder) {
      right++;
    }
    double position =
        (crossing(left, -1, sign * shoulder) + crossing(right, 1, sign * shoulder) - 1) / 2;
    int top = Integer.MIN_VALUE;
    for (int i = left - 1; i <= right; i++) {
      top = Math.max(top, sign * aboveChord(signal, centre, i));
    }
    int s = top;
    for (int i = r; i < Math.min(length, r + R_TO_S); i++) {
      s = Math.min(s, sign * aboveChord(signal, centre, i));
    }
    return new Wave.Peak((int) Math.round((position - centre) * STEP_MILLIS), top, top - s);
  }

  /**
   * A sample less the straight line between the complex's two ends. On a steep baseline the
   * morphological filter would take part of R for baseline.
   */
  private int aboveChord(int[] signal, int centre, int index) {
    int before = signal[Math.max(0, centre - ENDS)];
    int after = signal[Math.min(length - 1, centre + ENDS)];
    return signal[index] - before - (after - before) * (index - centre + ENDS) / (2 * ENDS);
  }

  /** Where the fine signal passes the level, between a sample and its neighbour. */
  private double crossing(int inside, int side, int level) {
    double fall = fine[inside] - fine[inside + side];
    return inside
        + side * (fall == 0 ? 0 : Math.max(0, Math.min(1, (fine[inside] - level) / fall)));
  }
}
