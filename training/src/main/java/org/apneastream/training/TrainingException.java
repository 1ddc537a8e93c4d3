package org.apneastream.training;

/** The nights cannot train a model. The message says why. */
public final class TrainingException extends Exception {
  public TrainingException(String cause) {
    super(cause);
  }
}
