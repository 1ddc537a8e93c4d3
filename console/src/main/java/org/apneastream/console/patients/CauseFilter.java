package org.apneastream.console.patients;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.console.http.Problem;
import org.apneastream.signal.internal.nights.Cause;
import org.jspecify.annotations.Nullable;

/** The parameter that narrows a list to patients whose nights keep failing. */
public final class CauseFilter {
  private static final String ANY = "any";

  private CauseFilter() {}

  /** A mistyped code must not pass for an empty list. */
  public static @Nullable String checked(@Nullable String cause) {
    if (cause == null || cause.equals(ANY) || Cause.ofCode(cause).isPresent()) {
      return cause;
    }
    throw Problem.in(
        "cause",
        "must be any, or one of "
            + Stream.of(Cause.values()).map(Cause::code).collect(Collectors.joining(", ")));
  }
}
