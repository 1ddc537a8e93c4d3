package org.apneastream.cli.fleet;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apneastream.cli.terminal.Terminal;

/** Prints a line every few seconds, also while the work is stuck. */
final class Progress implements AutoCloseable {
  private static final long SECONDS = 5;

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  Progress(Supplier<String> line, Terminal terminal) {
    var unused =
        timer.scheduleAtFixedRate(
            () -> terminal.note(line.get()), SECONDS, SECONDS, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
