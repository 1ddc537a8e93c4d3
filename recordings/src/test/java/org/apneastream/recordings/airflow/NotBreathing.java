package org.apneastream.recordings.airflow;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import uk.me.berndporr.iirj.Butterworth;

/** What a channel may hold in place of airflow. */
enum NotBreathing {
  FLAT,
  WHITE_NOISE,
  PINK_NOISE,
  RANDOM_WALK,
  /** As a loose sensor gives behind an amplifier's filters. */
  FILTERED_NOISE,
  MAINS_HUM,
  /** A slow wander with noise, and a jump at each turn in bed. */
  MAGNETOMETER,
  /** Switches on and off. */
  THERMOSTAT,
  SLOW_DRIFT,
  /** Both with the slight wander that breathing gives them. */
  ECG,
  PULSE_WAVE;

  /** A rate at which such a signal may come. */
  double hertz(Random random) {
    double[] rates =
        switch (this) {
          case MAINS_HUM -> new double[] {32, 128, 200, 256};
          case ECG -> new double[] {100, 128};
          case PULSE_WAVE -> new double[] {10, 25, 64};
          default -> new double[] {1, 5, 10, 25, 32};
        };
    return rates[random.nextInt(rates.length)];
  }

  /** Of about unit size, for each sample's second in turn. */
  DoubleUnaryOperator signal(Random random, double hertz) {
    return switch (this) {
      case FLAT -> second -> 1;
      case WHITE_NOISE -> second -> random.nextGaussian();
      case PINK_NOISE -> {
        DoubleUnaryOperator[] octaves = new DoubleUnaryOperator[6];
        for (int i = 0; i < octaves.length; i++) {
          octaves[i] = wander(random, hertz, 0.03 * Math.pow(4, i));
        }
        yield second -> {
          double sum = 0;
          for (DoubleUnaryOperator octave : octaves) {
            sum += octave.applyAsDouble(second);
          }
          return sum / 2;
        };
      }
      case RANDOM_WALK -> wander(random, hertz, Math.exp(random.nextDouble(-1, 6)));
      case FILTERED_NOISE -> {
        Butterworth low = new Butterworth();
        Butterworth high = new Butterworth();
        double top = Math.min(0.45 * hertz, Math.exp(random.nextDouble(-2.5, 1)));
        low.lowPass(random.nextInt(1, 5), hertz, top);
        high.highPass(1, hertz, top / random.nextDouble(5, 30));
        yield second -> high.filter(low.filter(random.nextGaussian())) * Math.sqrt(hertz / 2 / top);
      }
      case MAINS_HUM -> {
        double mains = (random.nextBoolean() ? 50 : 60) + random.nextDouble(-0.3, 0.3);
        yield second -> Math.sin(2 * Math.PI * mains * second);
      }
      case MAGNETOMETER -> {
        DoubleUnaryOperator wander = wander(random, hertz, 30);
        double[] heading = {0};
        yield second -> {
          heading[0] = random.nextDouble(120 * hertz) < 1 ? random.nextGaussian() : heading[0];
          return heading[0] + 0.2 * wander.applyAsDouble(second) + 0.02 * random.nextGaussian();
        };
      }
      case THERMOSTAT -> {
        double period = random.nextDouble(15, 120);
        yield second -> (second % period < period / 2 ? 1 : 0) + 0.01 * random.nextGaussian();
      }
      case SLOW_DRIFT -> {
        double period = Math.exp(random.nextDouble(2.7, 7));
        yield second -> Math.sin(2 * Math.PI * second / period) + 0.01 * random.nextGaussian();
      }
      case ECG ->
          heart(random, phase -> 3 * bump(phase, 0.2, 0.015) + 0.8 * bump(phase, 0.5, 0.07));
      case PULSE_WAVE ->
          heart(random, phase -> 2 * bump(phase, 0.25, 0.13) + bump(phase, 0.55, 0.18));
    };
  }

  private static DoubleUnaryOperator wander(Random random, double hertz, double seconds) {
    double kept = Math.exp(-1 / (hertz * seconds));
    double[] level = {0};
    return second -> {
      level[0] = kept * level[0] + Math.sqrt(1 - kept * kept) * random.nextGaussian();
      return level[0];
    };
  }

  private static DoubleUnaryOperator heart(Random random, DoubleUnaryOperator beat) {
    double rate = random.nextDouble(42, 110) / 60;
    double wander = random.nextDouble(0, 0.35);
    return second -> {
      double breath = Math.sin(1.5 * second);
      return beat.applyAsDouble((rate * second + 0.03 * breath + 1) % 1) + wander * breath;
    };
  }

  private static double bump(double phase, double at, double width) {
    return Math.exp(-(phase - at) * (phase - at) / (width * width));
  }
}
