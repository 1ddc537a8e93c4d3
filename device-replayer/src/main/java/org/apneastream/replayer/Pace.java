package org.apneastream.replayer;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Holds a simulation to a multiple of real time, from its first event. Any thread may watch it. */
public final class Pace {
  private final double speed;
  private volatile @Nullable Instant first;
  private volatile @Nullable Instant reached;
  private volatile long firstNanos;
  private volatile long dueNanos;
  private long mostLagNanos;

  /** An infinite speed never waits. */
  public Pace(double speed) {
    this.speed = speed;
  }

  public static Pace max() {
    return new Pace(Double.POSITIVE_INFINITY);
  }

  void waitUntil(Instant simulated) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    Instant start = first;
    if (start == null) {
      start = simulated;
      firstNanos = System.nanoTime();
      first = start;
    }
    if (Double.isFinite(speed)) {
      dueNanos = (long) (Duration.between(start, simulated).toMillis() * 1e6 / speed);
      long early = dueNanos - (System.nanoTime() - firstNanos);
      mostLagNanos = Math.max(mostLagNanos, -early);
      TimeUnit.NANOSECONDS.sleep(early);
    }
    reached = simulated;
  }

  /** The time of the latest event. */
  public Optional<Instant> reached() {
    return Optional.ofNullable(reached);
  }

  public Duration simulated() {
    Instant start = first;
    Instant end = reached;
    return start == null || end == null ? Duration.ZERO : Duration.between(start, end);
  }

  /** How late the current event is, in real time. At an infinite speed, none is. */
  public Duration lag() {
    return first == null || !Double.isFinite(speed)
        ? Duration.ZERO
        : Duration.ofNanos(Math.max(0, System.nanoTime() - firstNanos - dueNanos));
  }

  /** Call it from the simulation's thread. */
  public Duration mostLag() {
    return Duration.ofNanos(mostLagNanos);
  }
}
