package org.apneastream.replayer.firmware;

import java.time.Duration;
import org.apneastream.signal.models.Model;

/**
 * How a fleet's devices are set up.
 *
 * @param model the one that scores on the device
 * @param delineate whether each device finds its beats in ECG, rather than being handed them
 */
public record FirmwareSettings(Mode mode, Duration uploadLength, Model model, boolean delineate) {
  public static FirmwareSettings beats(Duration uploadLength) {
    return new FirmwareSettings(Mode.BEATS, uploadLength, Model.standard(), false);
  }

  public boolean sensesEcg() {
    return mode == Mode.ECG || delineate;
  }
}
