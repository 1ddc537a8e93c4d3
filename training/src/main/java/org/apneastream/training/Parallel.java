package org.apneastream.training;

import java.util.List;
import java.util.concurrent.CompletionException;

/** Spreads independent fits over the processors. */
public final class Parallel {
  /** Work that can find its nights unfit to learn from. */
  public interface Work<I, O> {
    O on(I input) throws TrainingException;
  }

  private Parallel() {}

  /** Keeps the inputs' order. */
  public static <I, O> List<O> map(List<I> inputs, Work<I, O> work) throws TrainingException {
    try {
      return inputs.parallelStream()
          .map(
              input -> {
                try {
                  return work.on(input);
                } catch (TrainingException e) {
                  throw new CompletionException(e);
                }
              })
          .toList();
    } catch (CompletionException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof TrainingException fault) {
          throw fault;
        }
      }
      throw e;
    }
  }
}
