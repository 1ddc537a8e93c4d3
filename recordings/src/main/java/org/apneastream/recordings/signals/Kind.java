package org.apneastream.recordings.signals;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a channel can be to us, with its usual names, the best first. */
public enum Kind {
  /** Lead II has the clearest beats. Signals that are derived from an ECG often name it. */
  ECG(
      "an ECG",
      "--channel",
      "resp|edr|rate|status|(?<![a-z])(hr|rr|ibi|bpm)(?![a-z])",
      "(E[CK]G|LEAD)?[ _-]*(ML)?II",
      ".*E[CK]G.*",
      "(LEAD)?[ _-]*((ML)?I{1,3}|AV[RLF]|M?V\\d?|MCL\\d?|C[CMS]\\d|D[123])"),

  /** Nasal pressure shows hypopneas better than a thermistor does. */
  FLOW(
      "airflow",
      "--flow",
      "lim|leak|snor|(?<!flow[ _.-]?)rate|event|blood|vol|(?<![a-z])(mag|c?o2|oxygen)|heat|overflow"
          + "|optic|doppler|skin|body|rectal|ambient|thermomet|hypotherm",
      ".*(CANN?ULA|NAS(AL)?[ _-]*P|PTAF|PFLOW|NPRES).*|NAF.*",
      ".*(FLOW|FLUSS|FLUX|FLUJO|PNEUMOTA).*",
      ".*(NASAL|THERM|NEW ?AIR).*"),

  SPO2(
      "SpO2",
      "--spo2",
      "stat|qual|\\bbb\\b|pleth|pulse",
      ".*(S[PA] ?[O0][2₂]|OSAT|O2[ _-]*SAT|SATURATION|OXYGEN[ _-]*LEVEL|BLOOD[ _-]*OXYGEN).*");

  private final String words;
  private final String option;
  private final Pattern unlike;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Pattern> names;

  Kind(String words, String option, String unlike, String... names) {
    this.words = words;
    this.option = option;
    this.unlike = Pattern.compile(unlike, Pattern.CASE_INSENSITIVE);
    this.names =
        Stream.of(names).map(name -> Pattern.compile(name, Pattern.CASE_INSENSITIVE)).toList();
  }

  public String words() {
    return words;
  }

  /** The one that names such a channel. */
  public String option() {
    return option;
  }

  /** From 0 for the best name; -1 if the name is not of this kind. */
  public int rank(String name) {
    return unlike.matcher(name).find()
        ? -1
        : IntStream.range(0, names.size())
            .filter(i -> names.get(i).matcher(name).matches())
            .findFirst()
            .orElse(-1);
  }
}
