package org.apneastream.signal.internal.nights;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.jspecify.annotations.Nullable;

/** Why a night is not valid, and what to do about it. */
public enum Cause {
  TOO_SHORT("too short", "Ask the patient to wear the device for the whole night."),
  NO_SIGNAL("no usable signal", "Check how the sensor sits, and try more nights."),
  NOISE(
      "noise, or beats that are not a heart's",
      "Check the electrodes, and that the device sends each beat's interval."),
  IRREGULAR_RHYTHM(
      "an irregular rhythm, such as atrial fibrillation",
      "Heartbeats cannot show apnea in this rhythm, so more nights will not help. Have the rhythm checked with an ECG, and screen with a test of breathing."),
  FIXED_RATE(
      "a fixed heart rate, as with a pacemaker",
      "Heartbeats cannot show apnea at a fixed rate, so more nights will not help. Screen with a test of breathing."),
  FRAGMENTS(
      "recordings too brief to show a pattern",
      "Have the device send the night as one unbroken recording."),
  AWAKE(
      "waking hours",
      "If the recording goes on, its sleep counts with another night. Otherwise ask the patient to wear the device while asleep."),
  DISAGREEMENT(
      "two recordings that disagree",
      "Check that both belong to this patient. If they do, arrange a sleep test."),
  BLIND_TO_HYPOPNEAS(
      "an airflow sensor that may miss hypopneas",
      "A low count from this sensor clears nobody. Screen with nasal pressure or heartbeats, or arrange a sleep test.");

  private final String words;
  private final String nextStep;

  Cause(String words, String nextStep) {
    this.words = words;
    this.nextStep = nextStep;
  }

  /** As messages, tables and the API have it. It is stored, so a constant's name never changes. */
  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Empty for null, and for a code of a later release. */
  public static Optional<Cause> ofCode(@Nullable String code) {
    return Arrays.stream(values()).filter(cause -> cause.code().equals(code)).findFirst();
  }

  /** A phrase to follow a colon. */
  public String words() {
    return words;
  }

  /** Whole sentences. */
  public String nextStep() {
    return nextStep;
  }

  /** Of a night that has too few scorable minutes: what took most of its sleep. */
  public static Cause ofUnscorable(List<MinuteMargin> night, Circumstances circumstances) {
    SleepPeriod sleep = circumstances.sleep();
    List<MinuteMargin> asleep =
        night.stream().filter(minute -> sleep.contains(minute.minute())).toList();
    Map<Cause, Integer> minutes = new EnumMap<>(Cause.class);
    asleep.forEach(minute -> minutes.merge(of(minute.quality()), 1, Integer::sum));
    int scorable = Objects.requireNonNullElse(minutes.remove(TOO_SHORT), 0);
    if (night.isEmpty() || (scorable > 0 && night.size() < NightSummary.VALID_FROM_MINUTES)) {
      return TOO_SHORT;
    }
    if (sleep.minutes() < NightSummary.VALID_FROM_MINUTES && 2 * scorable >= asleep.size()) {
      return AWAKE;
    }
    minutes.merge(
        NO_SIGNAL, sleep.minutes() - asleep.size() - circumstances.fragmentMinutes(), Integer::sum);
    minutes.put(FRAGMENTS, circumstances.fragmentMinutes());
    return Collections.max(minutes.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static Cause of(Quality quality) {
    return switch (quality) {
      case OK -> TOO_SHORT;
      case GAP -> NO_SIGNAL;
      case NOISE -> NOISE;
      case IRREGULAR -> IRREGULAR_RHYTHM;
      case PACED -> FIXED_RATE;
      case WAKE -> AWAKE;
    };
  }
}
