package org.apneastream.testing;

import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.opentest4j.TestAbortedException;

/** Says with each failure how to repeat it, and cuts a long one short. JUnit finds it by itself. */
public final class FailureNote
    implements TestExecutionExceptionHandler, LifecycleMethodExecutionExceptionHandler {
  static final int MOST_CHARACTERS = 8000;

  @Override
  public void handleTestExecutionException(ExtensionContext context, Throwable failure)
      throws Throwable {
    throw noted(failure);
  }

  @Override
  public void handleBeforeAllMethodExecutionException(ExtensionContext context, Throwable failure)
      throws Throwable {
    throw noted(failure);
  }

  @Override
  public void handleBeforeEachMethodExecutionException(ExtensionContext context, Throwable failure)
      throws Throwable {
    throw noted(failure);
  }

  static Throwable noted(Throwable failure) {
    if (failure instanceof TestAbortedException) {
      return failure;
    }
    return copy(
        failure,
        "\nTo repeat its fleets, add -Dclock=%s -Dseed=%s"
            .formatted(FleetClock.NOW, FleetClock.SEED));
  }

  /** A cause is printed too, and may quote as much. */
  private static AssertionError copy(Throwable failure, String note) {
    Throwable cause = failure.getCause();
    AssertionError copy =
        new AssertionError(
            shortened(failure.toString()) + note, cause == null ? null : copy(cause, ""));
    copy.setStackTrace(failure.getStackTrace());
    Stream.of(failure.getSuppressed()).forEach(other -> copy.addSuppressed(copy(other, "")));
    return copy;
  }

  /** AssertJ says what it had first, and what was wrong with it last. */
  private static String shortened(String text) {
    int over = text.length() - MOST_CHARACTERS;
    return over <= 0
        ? text
        : text.substring(0, MOST_CHARACTERS / 2)
            + "\n["
            + over
            + " characters left out]\n"
            + text.substring(MOST_CHARACTERS / 2 + over);
  }
}
