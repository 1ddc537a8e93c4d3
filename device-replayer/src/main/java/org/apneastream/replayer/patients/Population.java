package org.apneastream.replayer.patients;

import java.util.SplittableRandom;

/** A source of any number of patients. */
public interface Population {
  /** URL-safe. It begins the patients' ids. */
  String cohort();

  /**
   * A patient's night.
   *
   * @param night counted from 0 in this run
   * @param random this patient's, for this night
   */
  Sleep sleep(int patient, int night, SplittableRandom random);
}
