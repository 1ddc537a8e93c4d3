package org.apneastream.recordings;

import java.util.Random;

/** Invented signals, as functions of the second. */
final class Body {
  private Body() {}

  /** In ms, with the swing of breathing and a slow drift. */
  static int[] intervals(int count, int meanMillis, Random random) {
    int[] intervals = new int[count];
    double drift = 0;
    for (int i = 0; i < count; i++) {
      drift = 0.97 * drift + 0.008 * random.nextGaussian();
      intervals[i] =
          (int)
              (meanMillis * (1 + drift + 0.02 * Math.sin(1.4 * i) + 0.008 * random.nextGaussian()));
    }
    return intervals;
  }

  /** In µV, with a beat at 0.3 s and each 0.9 s from then on. */
  static double ecg(double second) {
    double phase = second % 0.9;
    return 1000 * bump(phase, 0.3, 0.014)
        - 200 * bump(phase, 0.335, 0.014)
        + 250 * bump(phase, 0.58, 0.06);
  }

  static double breath(double second) {
    return Math.sin(1.5 * second + 0.5 * Math.sin(second / 9));
  }

  static double pulseWave(double second) {
    double phase = (1.1 * second + 0.05 * breath(second) + 1) % 1;
    return bump(phase, 0.3, 0.13) + 0.4 * bump(phase, 0.6, 0.16) + 0.1 * breath(second);
  }

  private static double bump(double at, double peak, double width) {
    return Math.exp(-(at - peak) * (at - peak) / (width * width));
  }
}
