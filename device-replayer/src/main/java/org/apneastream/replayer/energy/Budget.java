package org.apneastream.replayer.energy;

import java.util.List;
import org.apneastream.replayer.firmware.Mode;

/** A device's current, part by part, while it records. */
public record Budget(List<Part> parts) {
  public static final double BATTERY_MILLIAMP_HOURS = 710;

  // Surrel et al. 2018, table III.
  static final double RADIO_MILLIAMPS = 11;
  private static final double FRONT_END_MILLIAMPS = 0.427;
  private static final double MOTION_MILLIAMPS = 0.005;
  private static final double ACTIVE_MILLIAMPS = 10.5;
  private static final double IDLE_MILLIAMPS = 0.018;
  private static final double DELINEATION_DUTY = 0.01667;
  private static final double SCORING_DUTY = 0.00085;
  private static final double RADIO_DUTY = 0.0007;

  /** Taken off, it only waits to be moved. */
  static final double RESTING_MILLIAMPS = MOTION_MILLIAMPS + IDLE_MILLIAMPS;

  /**
   * One component in one state.
   *
   * @param duty the share of the time that it draws this current
   */
  public record Part(String name, double milliamps, double duty) {
    public double meanMilliamps() {
      return milliamps * duty;
    }
  }

  public static Budget of(Mode mode, double radioDuty) {
    double delineation = mode == Mode.ECG ? 0 : DELINEATION_DUTY;
    double scoring = mode == Mode.SCORES ? SCORING_DUTY : 0;
    return new Budget(
        List.of(
            new Part("ECG front end", FRONT_END_MILLIAMPS, 1),
            new Part("Motion sensor", MOTION_MILLIAMPS, 1),
            new Part("Delineation", ACTIVE_MILLIAMPS, delineation),
            new Part("Apnea scoring", ACTIVE_MILLIAMPS, scoring),
            new Part("Idle", IDLE_MILLIAMPS, 1 - delineation - scoring),
            new Part("Radio", RADIO_MILLIAMPS, radioDuty)));
  }

  /** Table III of the 2018 paper. Its printed total leaves out the motion sensor. */
  public static Budget paper2018() {
    return of(Mode.SCORES, RADIO_DUTY);
  }

  /** Table II of the 2016 paper, which counts no radio. */
  public static Budget paper2016() {
    double delineation = 0.0167;
    double scoring = 0.0168;
    return new Budget(
        List.of(
            new Part("ECG front end", 0.435, 1),
            new Part("Delineation", ACTIVE_MILLIAMPS, delineation),
            new Part("Apnea scoring", ACTIVE_MILLIAMPS, scoring),
            new Part("Idle", 2.10, 1 - delineation - scoring)));
  }

  public Budget without(String name) {
    return new Budget(parts.stream().filter(part -> !part.name.equals(name)).toList());
  }

  public double milliamps() {
    return parts.stream().mapToDouble(Part::meanMilliamps).sum();
  }

  /** Of wear without a break. */
  public double days(double milliampHours) {
    return milliampHours / milliamps() / 24;
  }
}
