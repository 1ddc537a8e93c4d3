package org.apneastream.signal.ecg;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** Removes one frequency, or its alias where the sampling rate is too low to show it. */
final class Notch {
  private static final double WIDTH_HERTZ = 4;

  /** Keeps the memory from turning subnormal, and so slow, on a flat line. */
  static final double BIAS = 1e-20;

  private final double zeros;
  private final double poles;
  private final double damping;
  private final double gain;
  private double first;
  private double second;

  Notch(double hertz, double samplingHertz) {
    double radius = 1 - Math.PI * WIDTH_HERTZ / samplingHertz;
    zeros = -2 * StrictMath.cos(2 * Math.PI * hertz / samplingHertz);
    poles = radius * zeros;
    damping = radius * radius;
    gain = (1 + poles + damping) / (2 + zeros);
  }

  double next(double input) {
    double inner = input + BIAS - damping * second - poles * first;
    double output = gain * (inner + zeros * first + second);
    second = first;
    first = inner;
    return output;
  }

  void save(Packer state) {
    state.exact(first).exact(second);
  }

  void restore(Unpacker state) {
    first = state.exact();
    second = state.exact();
  }
}
