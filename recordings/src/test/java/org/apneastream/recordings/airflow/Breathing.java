package org.apneastream.recordings.airflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apneastream.signal.airflow.BreathingEvent;

/**
 * True flow at 25 Hz, before any sensor, with its known events.
 *
 * @param flow inward, with a usual breath's peak near 1; NaN where it was not recorded
 */
record Breathing(double[] flow, List<BreathingEvent> events) {
  static final int HERTZ = 25;

  /** Uneven breaths at about this rate: a quick breath in, a slower one out, and a short rest. */
  static Breathing invented(Random random, int minutes, double perMinute) {
    double[] flow = new double[60 * HERTZ * minutes];
    double unevenness = random.nextDouble(0.03, 0.12);
    double in = random.nextDouble(0.35, 0.5);
    double out = random.nextDouble(0.75, 1) * (1 - in);
    for (int at = 0; at < flow.length; ) {
      int length = (int) (60 * HERTZ / perMinute * Math.exp(unevenness * random.nextGaussian()));
      double depth = Math.exp(unevenness * random.nextGaussian());
      for (int i = 0; i < length && at < flow.length; i++, at++) {
        double phase = (double) i / length;
        flow[at] =
            phase < in
                ? depth * Math.sin(Math.PI * phase / in)
                : -depth * in / out * Math.sin(Math.PI * Math.min(1, (phase - in) / out));
      }
    }
    return new Breathing(flow, List.of());
  }

  /** With apneas cut in at any point of a breath. Four in five last 11 to 20 s, the rest longer. */
  Breathing withApneas(Random random, int leastApartSeconds, int mostApartSeconds) {
    return with(random, 0, 11, 20, leastApartSeconds, mostApartSeconds);
  }

  /** With events in which this share of the flow is left, every two minutes or so. */
  Breathing withHypopneas(Random random, double share) {
    return with(random, share, 18, 30, 70, 130);
  }

  private Breathing with(
      Random random, double share, int shortest, int longest, int leastApart, int mostApart) {
    double[] cut = flow.clone();
    List<BreathingEvent> made = new ArrayList<>();
    for (int at = 150 * HERTZ; at < flow.length - 120 * HERTZ; ) {
      int most = random.nextInt(4) == 0 ? 60 : longest;
      int end = at + random.nextInt(shortest * HERTZ, most * HERTZ);
      if (recorded(at - 120 * HERTZ, end + 30 * HERTZ)) {
        double gasp = share == 0 ? random.nextDouble(1, 2) : 1;
        for (int i = at; i < end + 6 * HERTZ; i++) {
          cut[i] *= i < end ? share : gasp;
        }
        made.add(new BreathingEvent(1000L * at / HERTZ, 1000 * (end - at) / HERTZ, share == 0));
      }
      at = end + random.nextInt(leastApart * HERTZ, mostApart * HERTZ);
    }
    return new Breathing(cut, made);
  }

  private boolean recorded(int from, int to) {
    for (int i = from; i < to; i++) {
      if (Double.isNaN(flow[i])) {
        return false;
      }
    }
    return true;
  }

  /** Without its events. */
  Breathing between(int fromSecond, int toSecond) {
    return new Breathing(
        Arrays.copyOfRange(flow, fromSecond * HERTZ, Math.min(flow.length, toSecond * HERTZ)),
        List.of());
  }

  int seconds() {
    return flow.length / HERTZ;
  }

  /** A series at 25 Hz as a function of seconds. */
  static DoubleUnaryOperator bySecond(double[] series) {
    return second -> {
      int i = (int) (second * HERTZ);
      double next = series[Math.min(i + 1, series.length - 1)];
      return series[i] + (second * HERTZ - i) * (next - series[i]);
    };
  }
}
