package org.apneastream.signal.stages;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** Whether a minute counts toward the AHI, and if not, why. */
public enum Quality {
  OK('O'),
  /** Plausible beat intervals cover less than half of the minute. */
  GAP('G'),
  /** There are beats, but they do not look like a heart's own. */
  NOISE('N'),
  /** Atrial fibrillation or frequent ectopic beats hide the pattern of apnea. */
  IRREGULAR('I'),
  /** The rate is fixed, as by a pacemaker, and so cannot show apnea. */
  PACED('P'),
  /** It lies outside the main rest period, which only a whole night shows. */
  WAKE('W');

  private static final Quality[] ALL = values();

  private final char letter;

  Quality(char letter) {
    this.letter = letter;
  }

  /** The stored form, in state and in the database. */
  public char letter() {
    return letter;
  }

  /** Whether the device was hearing a heart. */
  public boolean hasHeartbeat() {
    return this != GAP && this != NOISE;
  }

  public static Quality ofLetter(int letter) {
    for (Quality quality : ALL) {
      if (quality.letter == letter) {
        return quality;
      }
    }
    throw new IllegalArgumentException("unknown quality " + (char) letter);
  }

  public void pack(Packer out) {
    out.number(letter - 'A');
  }

  public static Quality unpack(Unpacker in) {
    return ofLetter('A' + in.integer());
  }
}
