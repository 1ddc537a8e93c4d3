package org.apneastream.console.http;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The account behind a request.
 *
 * @param cohorts null for all
 */
public record Caller(String name, Role role, @Nullable List<String> cohorts) {
  public boolean reaches(String cohort) {
    return cohorts == null || cohorts.contains(cohort);
  }
}
