package org.apneastream.operators.flow;

import java.util.List;

/** A record between the sequencer and the SVM. A patient's records keep their order. */
public sealed interface Flow<T> extends OfPatient {

  /** The next items of a stretch. */
  record Chunk<T>(Stretch stretch, Step step, List<T> items) implements Flow<T> {
    @Override
    public String patient() {
      return stretch.origin().patient();
    }
  }

  /** A notice, which the stages pass on untouched. */
  record Passing<T>(Notice notice) implements Flow<T> {
    @Override
    public String patient() {
      return notice.patient();
    }
  }
}
