package org.apneastream.replayer.patients;

import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Samples;

/** A heart over some hours, from time 0. Any span can be asked for, in any order. */
public interface Heart {
  Beats beats(long fromMillis, long toMillis);

  /** An invented one at these beats, unless a real one was recorded. */
  default Samples ecg(long fromMillis, long toMillis) {
    return SyntheticEcg.of(this, fromMillis, toMillis);
  }

  /** What is sent in place of the heart, if {@link #hasOnlyAirflow}. */
  default AirflowSpan airflow(long fromMillis, long toMillis) {
    throw new IllegalStateException("this heart has no airflow");
  }

  default boolean hasOnlyAirflow() {
    return false;
  }

  default double ecgHertz() {
    return SyntheticEcg.HERTZ;
  }
}
