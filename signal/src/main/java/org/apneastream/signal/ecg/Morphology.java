package org.apneastream.signal.ecg;

/**
 * The baseline and noise filter of Sun et al. that the INYU uses, with flat structuring elements. A
 * dilation is the negated erosion of the negated signal.
 */
final class Morphology {
  /** Half widths, in samples: 0.2 s is wider than any wave, and 0.3 s than any trough. */
  private static final int WAVE = 25;

  private static final int TROUGH = 37;

  private Morphology() {}

  /** Writes the signal less its baseline, which is its opening and then the closing of that. */
  static void removeBaseline(int[] signal, int length, int[] out, int[] scratch) {
    System.arraycopy(signal, 0, out, 0, length);
    erodeAndNegate(out, length, WAVE, scratch);
    erodeAndNegate(out, length, WAVE + TROUGH, scratch);
    erodeAndNegate(out, length, TROUGH, scratch);
    for (int i = 0; i < length; i++) {
      out[i] += signal[i];
    }
  }

  /** Van Herk's running minimum: three comparisons a sample, whatever the width. */
  private static void erodeAndNegate(int[] values, int length, int half, int[] fromHere) {
    int width = 2 * half + 1;
    for (int start = 0; start < length; start += width) {
      int end = Math.min(length, start + width);
      int least = Integer.MAX_VALUE;
      for (int i = end - 1; i >= start; i--) {
        least = Math.min(least, values[i]);
        fromHere[i] = least;
      }
      least = Integer.MAX_VALUE;
      for (int i = start; i < end; i++) {
        least = Math.min(least, values[i]);
        values[i] = least;
      }
    }
    for (int i = 0; i < length; i++) {
      values[i] =
          -Math.min(fromHere[Math.max(0, i - half)], values[Math.min(length - 1, i + half)]);
    }
  }

  /** Writes the mean of an opening and a closing over three samples, which blunts spikes. */
  static void suppressNoise(int[] signal, int length, int[] out) {
    System.arraycopy(signal, 0, out, 0, length);
    for (int i = 2; i < length - 2; i++) {
      int a = signal[i - 2];
      int b = signal[i - 1];
      int c = signal[i];
      int d = signal[i + 1];
      int e = signal[i + 2];
      int opened = Math.min(c, Math.max(Math.min(b, Math.max(a, d)), Math.min(d, e)));
      int closed = Math.max(c, Math.min(Math.max(b, Math.min(a, d)), Math.max(d, e)));
      out[i] = (opened + closed) / 2;
    }
  }
}
