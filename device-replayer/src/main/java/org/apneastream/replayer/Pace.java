package org.apneastream.replayer;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Holds a simulation to a multiple of real time, from its first event. */
public final class Pace {
  private final double speed;
  private @Nullable Instant first;
  private long firstNanos;

  /** An infinite speed never waits. */
  public Pace(double speed) {
    this.speed = speed;
  }

  void waitUntil(Instant simulated) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (first == null) {
      first = simulated;
      firstNanos = System.nanoTime();
    }
    long dueNanos = (long) (Duration.between(first, simulated).toMillis() * 1e6 / speed);
    TimeUnit.NANOSECONDS.sleep(dueNanos - (System.nanoTime() - firstNanos));
  }
}
