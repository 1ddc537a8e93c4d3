package org.apneastream.recordings.internal;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a label says of values that it does not call an ECG, airflow or SpO2. */
public enum Quantity {
  INTERVALS,
  PULSE_RATE,
  /** An EEG, EMG or EOG. Labs also plug an ECG into such an input. */
  ELECTRODES,
  OTHER,
  UNSAID;

  /** Why a file that has only pulse rates is refused. */
  public static final String ONLY_PULSE_RATES =
      "pulse rates only, and a pulse rate does not show single beats; export the beat intervals (RR or IBI) or the ECG instead";

  /** Why a file that has only SpO2 is refused. */
  public static final String ONLY_OXIMETRY =
      "it is oximetry: it has SpO2, but no ECG, beat intervals or airflow, and oximetry alone cannot be screened";

  private static final Pattern WORD_BREAK = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}]+");

  /** These mean a signal wherever they stand, even in a sentence or a file's name. */
  private static final String SIGNALS =
      "ppg\\w*|bvp\\w*|pleth\\w*|photopleth\\w*|acc|accel\\w*|gyr\\w*|magnetom\\w*|[bs]cg|ballisto\\w*|eda|edabit|gsr|temperatur\\w*";

  private static final String ELECTRODE_SIGNALS = "e[emo]g(bit\\w*)?";
  private static final String BEAT_INTERVALS = "r ?ri?s?|rrms|ibis?|p ?pi?|nni?|inter ?beat";

  private static final Pattern NAMES_INTERVALS = anyOf(BEAT_INTERVALS + "|\\w*interval\\w*");
  private static final Pattern NAMES_PULSE =
      anyOf(
          "hr|h r|bpm|pr|puls|pulse(?! (wave|interval))|heart ?rate(?! var)|beats (per|min)|herzfrequenz|hf|fc");
  private static final Pattern NAMES_ELECTRODES = anyOf(ELECTRODE_SIGNALS);

  /** Figures about intervals, and intervals of other things than beats. */
  private static final Pattern NAMES_FIGURE =
      anyOf(
          "error|\\w*stamp|qual\\w*|sdnn|pnn|rmssd|mean|avg|average|qtc?|pr interval|(breath\\w*|sampling|stride|step) interval|b?rpm");

  private static final Pattern NAMES_OTHER =
      anyOf(
          SIGNALS
              + "|mag|magnet\\w*|[agm]?[xyz](?! (lead|bipolar))|xyz|temp|ir|red|green|infrared|ambient|lux|light"
              + "|pzt|rips?|sum|belt|effort|thor\\w*|abd\\w*|chest(?! (strap|lead))|resp [ac]|ribcage|impedance|conductance"
              + "|abp|art|n?bp|cvp|icp|blood|baro\\w*|altitude|humid\\w*|glucose|(et)?co|capno\\w*"
              + "|batt\\w*|rssi|stat|status\\w*|contact|blocker|flags?|index|count|counter|seq|crc|marker|trigger"
              + "|snor\\w*|sound|audio|mic|pos|position|motion|activity|steps|speed|cadence|power|distance"
              + "|leak\\w*|vent|vol|volume|(?<!flow )rate(?! var)|br|pulse wave");
  private static final Pattern MENTIONS_INTERVALS = anyOf(BEAT_INTERVALS + "|beat intervals?");
  private static final Pattern MENTIONS_OTHER = anyOf(SIGNALS + "|" + ELECTRODE_SIGNALS);

  /** Of a heading or a channel's label. Its unit may be empty. */
  public static Quantity of(String label, String unit) {
    String words = words(label);
    if (NAMES_FIGURE.matcher(words).find()) {
      return NAMES_PULSE.matcher(words).find() ? PULSE_RATE : OTHER;
    }
    if (unit.equalsIgnoreCase("bpm") || (words.equals("beats") && unit.equals("min"))) {
      return PULSE_RATE;
    }
    if (NAMES_INTERVALS.matcher(words).find() && (unit.isEmpty() || Units.isTime(unit))) {
      return INTERVALS;
    }
    if (NAMES_PULSE.matcher(words).find()) {
      return PULSE_RATE;
    }
    if (NAMES_OTHER.matcher(words).find() || Units.isOfAnotherSignal(unit)) {
      return OTHER;
    }
    return NAMES_ELECTRODES.matcher(words).find() ? ELECTRODES : UNSAID;
  }

  /** Of a sentence or a file's name, in which "chest" or "heart rate" may mean anything. */
  public static Quantity mentionedIn(String text) {
    String words = words(text);
    return MENTIONS_INTERVALS.matcher(words).find()
        ? INTERVALS
        : MENTIONS_OTHER.matcher(words).find() ? OTHER : UNSAID;
  }

  /** In small letters, with blanks for digits and signs, and between the words of rrMillis. */
  public static String words(String label) {
    return WORD_BREAK.matcher(label).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }

  static Pattern anyOf(String words) {
    return Pattern.compile("\\b(" + words + ")\\b");
  }
}
