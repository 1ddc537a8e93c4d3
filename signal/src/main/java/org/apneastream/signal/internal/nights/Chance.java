package org.apneastream.signal.internal.nights;

/** The chance that a sleep test would find an AHI of 15 or more. */
public final class Chance {
  /** A whole sentence, to quote wherever a chance is shown. */
  public static final String POPULATION =
      "The chance assumes a sleep clinic's patients, about half of whom have an AHI of 15 or more; where apnea is rarer, the true chance is lower.";

  private Chance() {}
}
