package org.apneastream.recordings.internal;

import java.util.regex.Pattern;
import org.apneastream.signal.stages.FlowSensor;

/**
 * What a file says of a breathing channel. The labels are those of the National Sleep Research
 * Resource's studies, of Sleep-EDF, and of ResMed's and SOMNOmedics' exports.
 *
 * @param description an EDF file's transducer, or what a text's titles say
 */
public record FlowLabel(String name, String unit, String description) {
  private static final Pattern THERMAL =
      Pattern.compile("therm|termi?[cs]|\\b(th|tflow|temp|pvdf)\\b");
  private static final Pattern USUALLY_THERMAL =
      Pattern.compile("\\b(or(o|al) ?nasal|naso ?oral|nasal oral|new ?air)");
  private static final Pattern PRESSURE =
      Pattern.compile("cann?ul|kanül|ptaf|pres|druck|\\b(p ?flow|nasal p|np|flow dr)\\b");
  private static final Pattern MACHINE =
      Quantity.anyOf(
          "(c|a|bi|x|v)? ?pap(flow|press?|pressure)?|c ?flow|c ?press?|mask ?press?\\w*|[ie]pap|airsense|dreamstation");
  private static final Pattern PLAIN = Pattern.compile("flow( rate| ms)?");

  public FlowSensor sensor() {
    if (says(THERMAL) || Units.isTemperature(unit)) {
      return FlowSensor.THERMAL;
    }
    if (isMeasuredFlow()) {
      return FlowSensor.FLOW;
    }
    if (says(PRESSURE) || Units.isPressure(unit)) {
      return FlowSensor.NASAL_PRESSURE;
    }
    if (says(USUALLY_THERMAL)) {
      return FlowSensor.THERMAL;
    }
    return PLAIN.matcher(Quantity.words(name)).matches()
            && Quantity.of(description, "") != Quantity.OTHER
        ? FlowSensor.FLOW
        : FlowSensor.UNKNOWN;
  }

  /** From 0 for the most telling. Nasal pressure comes before a "Flow" that says no more. */
  public int rank() {
    return switch (sensor()) {
      case FLOW -> isMeasuredFlow() ? 0 : 2;
      case NASAL_PRESSURE -> 1;
      case UNKNOWN -> 3;
      case THERMAL -> 4;
    };
  }

  /** Whether its unit or its sensor suggests airflow, whatever its name. */
  public boolean suggestsAirflow() {
    return Units.isFlow(unit)
        || Quantity.words(description).matches(".*(flow|cann?ul|nasal|therm|pneumot).*")
        || name.equalsIgnoreCase("Pres");
  }

  /** Whether it comes from a machine that treats apnea. */
  public boolean isOfMachine() {
    return says(MACHINE) || name.matches("(?i)(flow|press)\\.40ms");
  }

  /** Whether it may be the pressure that such a machine holds. */
  public boolean isMaskPressure() {
    String words = Quantity.words(name);
    return !words.matches(".*(flow|leak|vol).*")
        && (Units.isPressure(unit)
            ? isOfMachine() || words.matches("press(ure)?")
            : isOfMachine() && unit.isEmpty());
  }

  private boolean isMeasuredFlow() {
    return Units.isFlow(unit) || isOfMachine() || says(Pattern.compile("pneumota"));
  }

  private boolean says(Pattern words) {
    return words.matcher(Quantity.words(name + " " + description)).find();
  }
}
