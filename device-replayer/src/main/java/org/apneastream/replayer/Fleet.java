package org.apneastream.replayer;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.apneastream.replayer.patients.Population;
import org.apneastream.schemas.avro.Upload;

/**
 * Sends every device's uploads in the order of a simulated clock. Radio and battery are ideal: each
 * upload leaves once, the moment it is complete.
 *
 * @param now each device's last night is the latest that has ended by then
 */
public record Fleet(
    Population population, int devices, int nights, long seed, Duration uploadLength, Instant now) {

  /** Runs the simulation to its end. It is the same for the same fleet, at any speed. */
  public void run(Pace pace, Consumer<Upload> uplink) throws InterruptedException {
    PriorityQueue<Device> due =
        new PriorityQueue<>(
            Comparator.comparing(Device::nextUploadAt).thenComparingInt(Device::number));
    for (int number = 0; number < devices; number++) {
      due.add(new Device(this, number));
    }
    while (!due.isEmpty()) {
      Device device = due.remove();
      pace.waitUntil(device.nextUploadAt());
      uplink.accept(device.upload());
      if (!device.finished()) {
        due.add(device);
      }
    }
  }
}
