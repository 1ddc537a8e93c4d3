package org.apneastream.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Simulation;
import org.apneastream.replayer.Totals;
import org.apneastream.replayer.firmware.FirmwareSettings;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.schemas.MessageFormat;

/**
 * A million synthetic devices that upload beats every ten minutes, encoded as for Kafka but sent
 * nowhere. They share one time zone, so that all record at once while it measures.
 */
final class FleetBenchmark {
  private static final int DEVICES = 1_000_000;
  private static final Instant ALL_IN_BED = Instant.parse("2026-01-10T23:45:00Z");
  private static final Duration MEASURED = Duration.ofMinutes(30);

  private final Simulation simulation;
  private long bytes;

  private FleetBenchmark(Scenario scenario) {
    simulation =
        new Simulation(
            Fleet.synthetic(
                scenario,
                FirmwareSettings.beats(Duration.ofMinutes(10)),
                DEVICES,
                1,
                1,
                ALL_IN_BED.plus(Duration.ofDays(1))));
  }

  static void run(String scenario, Figures figures) throws IOException, BadFileException {
    new FleetBenchmark(inOneZone(scenario)).measure(figures);
  }

  static Scenario inOneZone(String scenario) throws IOException, BadFileException {
    Path file = Files.createTempFile("scenario", ".properties");
    try {
      return Scenario.read(Files.writeString(file, "base = " + scenario + "\nsites = one:UTC"));
    } finally {
      Files.delete(file);
    }
  }

  private void measure(Figures figures) {
    runUntil(ALL_IN_BED);
    Totals totals = simulation.totals();
    Duration recorded = totals.recorded();
    long sent = totals.sent();
    long startNanos = System.nanoTime();
    runUntil(ALL_IN_BED.plus(MEASURED));
    double seconds = (System.nanoTime() - startNanos) / 1e9;

    System.gc();

    // By the signal made rather than by the clock, which a backlog put off until morning flatters.
    figures.put(
        "fleet_times_real_time", totals.recorded().minus(recorded).toSeconds() / seconds / DEVICES);
    figures.put("fleet_uploads_per_second", (totals.sent() - sent) / seconds);
    figures.put("fleet_bytes_per_upload", (double) bytes / totals.sent());
    figures.put(
        "fleet_live_heap_mb",
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
    // Keeps the fleet alive until the heap has been read.
    figures.put("fleet_uploads", (double) simulation.totals().sent());
  }

  private void runUntil(Instant end) {
    while (simulation.next().orElseThrow().isBefore(end)) {
      simulation.step(delivery -> bytes += MessageFormat.UPLOAD.encode(delivery.upload()).length);
    }
  }
}
