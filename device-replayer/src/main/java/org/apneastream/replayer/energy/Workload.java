package org.apneastream.replayer.energy;

import java.time.Duration;
import org.apneastream.replayer.firmware.Encoding;
import org.apneastream.replayer.firmware.Mode;
import org.apneastream.replayer.radio.Transfer;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.replayer.scenario.Setting;
import org.apneastream.signal.stages.Minutes;

/**
 * A device's steady work, for a budget without a simulation.
 *
 * @param uploadLength as set; the firmware may end an upload of ECG sooner
 */
public record Workload(
    Mode mode, Duration uploadLength, double beatsPerMinute, double ecgHertz, Scenario scenario) {
  public double uploadMinutes() {
    return Encoding.uploadMillis(mode, uploadLength, ecgHertz) / (double) Minutes.MILLIS;
  }

  public int uploadBytes() {
    double itemsPerMinute =
        switch (mode) {
          case BEATS -> beatsPerMinute;
          case ECG -> 60 * ecgHertz;
          case SCORES -> 1;
        };
    return Encoding.bytes(
        mode,
        (int) Math.round(uploadMinutes()),
        (int) Math.round(itemsPerMinute * uploadMinutes()));
  }

  /** The share of the time that transfers take. Over 1, the link cannot keep up. */
  public double linkLoad() {
    return transfersPerMilli() * Transfer.expected(uploadBytes(), scenario).millis();
  }

  public Budget budget() {
    double active = transfersPerMilli() * Transfer.expected(uploadBytes(), scenario).activeMillis();
    return Budget.of(mode, Transfer.STANDBY_DUTY + active / Math.max(1, linkLoad()));
  }

  private double transfersPerMilli() {
    return 1
        / (uploadMinutes() * Minutes.MILLIS * (1 - scenario.get(Setting.ACKNOWLEDGEMENT_LOSS)));
  }
}
