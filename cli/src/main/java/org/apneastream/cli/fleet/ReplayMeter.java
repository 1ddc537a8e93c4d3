package org.apneastream.cli.fleet;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SynchronizedHistogram;
import org.apneastream.replayer.Pace;
import org.jspecify.annotations.Nullable;

/** How a replay goes in real time: its rate, its lag and its latencies. */
final class ReplayMeter {
  private static final int SIGNIFICANT_DIGITS = 2;

  /** A send that takes longer has waited for room in the producer's buffer. */
  private static final long BLOCKED_NANOS = 2_000_000;

  final Pace pace;

  /** Milliseconds from handing an upload to the producer until the broker has it. */
  final Histogram toBroker = new SynchronizedHistogram(SIGNIFICANT_DIGITS);

  /** Milliseconds from the broker's append until the minutes that it completes can be read. */
  final Histogram toResult = new SynchronizedHistogram(SIGNIFICANT_DIGITS);

  private final long startNanos = System.nanoTime();
  private final AtomicLong handed = new AtomicLong();
  private long blockedNanos;
  private Duration took = Duration.ZERO;
  private @Nullable Duration untilVerified;

  ReplayMeter(Pace pace) {
    this.pace = pace;
  }

  void send(Runnable send) {
    long before = System.nanoTime();
    handed.incrementAndGet();
    send.run();
    long nanos = System.nanoTime() - before;
    blockedNanos += nanos > BLOCKED_NANOS ? nanos : 0;
  }

  void acknowledgedAfter(long millis) {
    toBroker.recordValue(millis);
  }

  /** The broker's clock may be ahead of this machine's. */
  void resultAfter(long millis) {
    toResult.recordValue(Math.max(0, millis));
  }

  /** Call it once the broker has everything. */
  void finish() {
    took = Duration.ofNanos(System.nanoTime() - startNanos);
  }

  /** Call it once the results account for everything. */
  void verified() {
    untilVerified = Duration.ofNanos(System.nanoTime() - startNanos);
  }

  Optional<Duration> untilVerified() {
    return Optional.ofNullable(untilVerified);
  }

  Duration took() {
    return took;
  }

  Duration blocked() {
    return Duration.ofNanos(blockedNanos);
  }

  String progress() {
    long acknowledged = toBroker.getTotalCount();
    long lag = pace.lag().toSeconds();
    return String.format(
        Locale.ROOT,
        "Simulated time %s: %,d uploads sent, %,.0f a second, %,d waiting for the broker%s",
        pace.reached()
            .map(time -> time.truncatedTo(ChronoUnit.MINUTES).toString())
            .orElse("not begun"),
        acknowledged,
        acknowledged * 1e9 / (System.nanoTime() - startNanos),
        Math.max(0, handed.get() - acknowledged),
        lag > 0 ? ", " + lag + " s behind" : "");
  }
}
