package org.apneastream.replayer.patients;

/** A table of the sine. It is quick, and the same on every machine. */
final class Sine {
  private static final int STEPS = 4096;
  private static final float[] TABLE = new float[STEPS + 1];

  static {
    for (int i = 0; i <= STEPS; i++) {
      TABLE[i] = (float) StrictMath.sin(2 * Math.PI * i / STEPS);
    }
  }

  private Sine() {}

  /** Takes no negative number. */
  static float ofTurns(double turns) {
    double position = turns * STEPS;
    long whole = (long) position;
    int index = (int) (whole & (STEPS - 1));
    return TABLE[index] + (float) (position - (double) whole) * (TABLE[index + 1] - TABLE[index]);
  }
}
