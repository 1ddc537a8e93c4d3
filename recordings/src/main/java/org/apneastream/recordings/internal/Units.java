package org.apneastream.recordings.internal;

import java.util.regex.Pattern;

/** The units that files give, by what they measure. */
public final class Units {
  private static final String TIME =
      "[munµμ]?s|m?sec(?:ond)?s?|milliseconds?|millis|min(?:ute)?s?|h|hours?|days?";
  private static final String VOLTAGE = "[munµμ]?v(?:olts?)?";
  private static final String FLOW = "m?l ?/ ?(?:s|sec|m|min)|lpm|lps";
  private static final String PRESSURE = "[cm]m ?h[2₂]o|[muµμ]bar|[hk]?pa";
  private static final String TEMPERATURE = "[°º] ?[cf]|deg ?[cf]|celsius";
  private static final String OTHER =
      "m?g|m/\\(?s\\^?[2²]\\)?|(?:deg|rad|°|m)/s|dps|[uµμn]t|gauss|local_flux|k?ohms?|mmhg|lux|db|b?rpm|bpm|%";

  /** A regular expression without groups, to be matched in any case. */
  public static final String ANY =
      String.join("|", FLOW, PRESSURE, TEMPERATURE, OTHER, TIME, VOLTAGE);

  private static final Pattern OF_TIME = Pattern.compile("(?iu)" + TIME);

  private Units() {}

  public static boolean isTime(String unit) {
    return OF_TIME.matcher(unit).matches();
  }

  static boolean isFlow(String unit) {
    return unit.matches("(?iu)" + FLOW);
  }

  public static boolean isPressure(String unit) {
    return unit.matches("(?iu)" + PRESSURE);
  }

  static boolean isTemperature(String unit) {
    return unit.matches("(?iu)" + TEMPERATURE);
  }

  /** Recorders also give a breathing sensor's range in percent. */
  static boolean isOfAnotherSignal(String unit) {
    return !unit.equals("%") && unit.matches("(?iu)" + OTHER);
  }
}
