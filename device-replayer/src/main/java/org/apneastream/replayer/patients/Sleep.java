package org.apneastream.replayer.patients;

import org.apneastream.signal.stages.Beats;

/** One night's heartbeats. */
public interface Sleep {
  /** The recording's name. */
  String name();

  long durationMillis();

  /** Each call begins where the one before ended. */
  Beats beats(long fromMillis, long toMillis);
}
