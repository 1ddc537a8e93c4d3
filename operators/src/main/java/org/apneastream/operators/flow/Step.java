package org.apneastream.operators.flow;

/** What a stage does once it has taken a chunk's items. */
public enum Step {
  /** Keep the state: the stretch goes on. */
  CONTINUE,
  /** Put out what is held back as if the stretch ended here, but leave the state as it was. */
  PREVIEW,
  /** Put out what is held back, and clear the state. */
  END
}
