package org.apneastream.replayer;

import java.time.Instant;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * Wakes a fleet's devices in the order of a simulated clock. It is the same for the same fleet, at
 * any speed.
 */
public final class Simulation {
  private final PriorityQueue<Device> due = new PriorityQueue<>();
  private final Totals totals = new Totals();

  public Simulation(Fleet fleet) {
    fleet
        .shard()
        .devices(fleet.devices())
        .forEach(number -> queue(new Device(fleet, number, totals)));
  }

  private void queue(Device device) {
    if (!device.finished()) {
      due.add(device);
    }
  }

  /** When the next device sends; empty at the end. */
  public Optional<Instant> next() {
    return Optional.ofNullable(due.peek()).map(device -> Instant.ofEpochMilli(device.dueMillis()));
  }

  /** Lets that device send. */
  public void step(Consumer<Delivery> uplink) {
    Device device = due.remove();
    device.wake(uplink);
    queue(device);
  }

  public void run(Pace pace, Consumer<Delivery> uplink) throws InterruptedException {
    for (Optional<Instant> time = next(); time.isPresent(); time = next()) {
      pace.waitUntil(time.get());
      step(uplink);
    }
  }

  public Totals totals() {
    return totals;
  }
}
