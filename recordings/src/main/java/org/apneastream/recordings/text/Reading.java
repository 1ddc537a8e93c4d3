package org.apneastream.recordings.text;

import org.apneastream.recordings.Contents;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;

/** One way to read a text file, with what speaks for it and what against. */
sealed interface Reading {
  /** From the weakest. */
  enum Support {
    /** Any numbers could be samples of something. */
    NONE,
    /** The times are a heartbeat apart. */
    STEPS,
    /** The values have the size of beat intervals. */
    SIZE,
    /** A rate is stated, or the intervals add up to the stamped time. */
    TIMING,
    /** A heading or a title names beats or their intervals. */
    BEAT_HEADING,
    /** A heading or a title names an ECG or airflow, which say more than their beats. */
    SIGNAL_HEADING,
    /** Headed intervals add up to the stamped time, in rows too far apart for samples. */
    HEADING_AND_TIMING,
    /** The user named the column. */
    USER
  }

  /** Reads the whole file. */
  interface Source {
    Contents read(Start start) throws BadFileException;
  }

  Support support();

  /**
   * Nothing speaks against it.
   *
   * @param claim what it takes the file to hold, for a refusal
   */
  record Possible(Support support, String claim, Source source) implements Reading {}

  /**
   * The evidence rules it out.
   *
   * @param objection the cause, and the remedy if there is one
   */
  record RuledOut(Support support, String objection) implements Reading {}
}
