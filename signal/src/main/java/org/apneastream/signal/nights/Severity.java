package org.apneastream.signal.nights;

/** The clinical bands of the AHI. */
public enum Severity {
  NONE,
  MILD,
  MODERATE,
  SEVERE;

  public static Severity of(double ahi) {
    if (ahi >= 30) {
      return SEVERE;
    }
    if (ahi >= 15) {
      return MODERATE;
    }
    return ahi >= 5 ? MILD : NONE;
  }
}
