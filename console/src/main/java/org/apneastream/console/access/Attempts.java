package org.apneastream.console.access;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apneastream.console.http.Problem;

/** Limits failed guesses, for each name and for each address. */
final class Attempts {
  private static final int MOST_FOR_A_NAME = 5;
  private static final int MOST_FOR_AN_ADDRESS = 20;
  private static final Duration PAUSE = Duration.ofMinutes(15);

  private final Map<String, Integer> byName = counts();
  private final Map<String, Integer> byAddress = counts();

  private static Map<String, Integer> counts() {
    return Caffeine.newBuilder()
        .maximumSize(100_000)
        .expireAfterWrite(PAUSE)
        .<String, Integer>build()
        .asMap();
  }

  /** A guess counts as failed until it succeeds, so that many at once gain nothing. */
  boolean make(String name, String address, BooleanSupplier guess) {
    begin(name, address);
    boolean right = guess.getAsBoolean();
    if (right) {
      byName.remove(name);
      byAddress.computeIfPresent(address, (key, count) -> count > 1 ? count - 1 : null);
    }
    return right;
  }

  private synchronized void begin(String name, String address) {
    if (byName.getOrDefault(name, 0) >= MOST_FOR_A_NAME
        || byAddress.getOrDefault(address, 0) >= MOST_FOR_AN_ADDRESS) {
      throw new Problem(
          429, "Too many attempts have failed. Try again in " + PAUSE.toMinutes() + " minutes.");
    }
    byName.merge(name, 1, Integer::sum);
    byAddress.merge(address, 1, Integer::sum);
  }
}
