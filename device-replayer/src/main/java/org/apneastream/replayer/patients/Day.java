package org.apneastream.replayer.patients;

/** A patient's time from noon to noon, in epoch milliseconds. */
public record Day(long startMillis, long bedMillis, long endMillis, Sleep sleep) {
  public long wakeMillis() {
    return bedMillis + sleep.durationMillis();
  }

  public boolean asleepAt(long millis) {
    return millis >= bedMillis && millis < wakeMillis();
  }
}
