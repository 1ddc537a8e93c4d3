package org.apneastream.signal.airflow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** Finds events in an unbroken run of the envelope, and tells a {@link Scoresheet}. */
interface EventRule {
  int SHORTEST_MILLIS = 10_000;
  int LONGEST_MILLIS = 120_000;

  void accept(Envelope.Point point, Scoresheet sheet);

  /**
   * The run ends. A dip that is under way is no event, since nothing shows that breathing resumed.
   */
  void finish(Scoresheet sheet);

  /** What the thresholds are shares of; 0 while there is none. */
  float baseline();

  /** The share under which a dip begins. */
  float threshold();

  void save(Packer state);

  void restore(Unpacker state);
}
