package org.apneastream.replayer;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.SplittableRandom;
import org.apneastream.replayer.energy.Battery;
import org.apneastream.replayer.firmware.Encoding;
import org.apneastream.replayer.firmware.Mode;
import org.apneastream.replayer.patients.Wearer;
import org.apneastream.replayer.scenario.Episodes;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.replayer.scenario.Setting;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Span;
import org.jspecify.annotations.Nullable;

/**
 * A device's recordings: when each starts and stops, and where its uploads end. It plans an upload
 * ahead, and makes it only when asked. Times are epoch milliseconds by the true clock.
 */
final class Recorder {
  /** Why an upload ends where it does. */
  private enum Ending {
    FULL,
    TAKEN_OFF,
    RESET,
    DEATH
  }

  /** An upload's data, as the firmware gave it. */
  record Recorded(OpenRecording recording, Span span, boolean last, int batteryPercent) {}

  /** It then begins a new recording, since the job limits the gaps in one. */
  private static final int MOST_GAPS = 500;

  private static final long REBOOT_MILLIS = 30_000;

  /** A device that has lost its clock records this long before the phone sets it again. */
  private static final long MISDATED_MILLIS = 30 * Minutes.MILLIS;

  /** A lost clock starts again from the firmware's epoch, or reads ten years ahead. */
  private static final long FIRMWARE_EPOCH_MILLIS =
      Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

  private static final long LEAP_MILLIS = Duration.ofDays(3653).toMillis();

  private final Fleet fleet;
  private final int number;
  private final Wearer wearer;
  private final Battery battery;
  private final SplittableRandom random;
  private final Electrodes electrodes;
  private final float driftPpm;
  private final long clockSetMillis;

  private @Nullable OpenRecording recording;
  private long fromMillis;
  private long toMillis;
  private Ending ending = Ending.TAKEN_OFF;
  private long resetAtMillis;

  Recorder(
      Fleet fleet,
      int number,
      Wearer wearer,
      Battery battery,
      long startMillis,
      SplittableRandom random) {
    this.fleet = fleet;
    this.number = number;
    this.wearer = wearer;
    this.battery = battery;
    this.random = random;
    electrodes = new Electrodes(fleet.scenario(), startMillis, random);
    driftPpm = (float) (fleet.scenario().get(Setting.CLOCK_DRIFT_PPM) * random.nextDouble(-1, 1));
    clockSetMillis = startMillis;
    fromMillis = startMillis;
  }

  /** Settles where the next upload ends. Returns false if there is none. */
  boolean plan(Totals totals) {
    if (recording == null) {
      recording = begin(totals);
    } else if (!wearer.dayAt(fromMillis).asleepAt(fromMillis)) {
      rechargeIfLow(totals);
    }
    if (recording == null) {
      return false;
    }
    Wearer.Spell spell = wearer.spellAt(fromMillis);
    long length =
        Encoding.uploadMillis(
            spell.heart().hasOnlyAirflow() ? Mode.ECG : fleet.firmware().mode(),
            fleet.firmware().uploadLength(),
            spell.heart().ecgHertz());
    toMillis = Math.min(fromMillis + length, Math.min(spell.endMillis(), recording.stopMillis));
    ending =
        toMillis == recording.stopMillis || recording.gaps() >= MOST_GAPS
            ? Ending.TAKEN_OFF
            : Ending.FULL;
    endSoonerAt(resetAtMillis, Ending.RESET);
    endSoonerAt(fromMillis + battery.millisLeft(), Ending.DEATH);
    return true;
  }

  private void endSoonerAt(long millis, Ending why) {
    if (millis < toMillis) {
      toMillis = Math.max(fromMillis + 1, millis);
      ending = why;
    }
  }

  private @Nullable OpenRecording begin(Totals totals) {
    Scenario scenario = fleet.scenario();
    Wearer.Wear wear = wearer.wearFrom(fromMillis);
    if (wear == null) {
      return null;
    }
    battery.rest(wear.startMillis() - fromMillis);
    if (ending == Ending.TAKEN_OFF) {
      rechargeIfLow(totals);
    }
    boolean misdated =
        ending == Ending.RESET
            && wear.startMillis() == fromMillis
            && scenario.happens(Setting.CLOCK_LOSS_SHARE, random);
    fromMillis = wear.startMillis();
    resetAtMillis = fromMillis + Episodes.waitMillis(scenario.get(Setting.RESETS_PER_DAY), random);
    if (misdated) {
      return new OpenRecording(
          fleet,
          number,
          new Wearer.Wear(
              fromMillis, Math.min(wear.endMillis(), fromMillis + MISDATED_MILLIS), wear.name()),
          random.nextBoolean() ? FIRMWARE_EPOCH_MILLIS : fromMillis + LEAP_MILLIS,
          true);
    }
    return new OpenRecording(
        fleet,
        number,
        wear,
        fromMillis + (long) ((fromMillis - clockSetMillis) * 1e-6 * driftPpm),
        false);
  }

  private void rechargeIfLow(Totals totals) {
    if (battery.percent() < fleet.scenario().get(Setting.RECHARGE_AT_PERCENT)) {
      battery.recharge();
      totals.recharges++;
    }
  }

  /** When the planned upload is complete. */
  long completeMillis() {
    return toMillis;
  }

  /** When the device can send it: not before it has rebooted or been charged. */
  long sendableMillis() {
    return toMillis
        + switch (ending) {
          case FULL, TAKEN_OFF -> 0;
          case RESET -> REBOOT_MILLIS;
          case DEATH -> (long) (fleet.scenario().get(Setting.HOURS_DEAD) * 60 * Minutes.MILLIS);
        };
  }

  /** Makes the planned upload's data. A reset loses it, and leaves an empty span to end on. */
  Recorded record(Totals totals) {
    OpenRecording current = Objects.requireNonNull(recording);
    boolean last = ending != Ending.FULL;
    Span span;
    if (ending == Ending.RESET) {
      span = current.firmware.nothingAt(current.coveredMillis);
      totals.resets++;
    } else {
      Span sensed =
          electrodes.sense(
              wearer.spellAt(fromMillis),
              fromMillis,
              toMillis,
              current.startMillis,
              fleet.firmware().sensesEcg(),
              random);
      span = current.firmware.process(sensed, last);
    }
    battery.record(toMillis - fromMillis);
    totals.recordedMillis += toMillis - fromMillis;
    int percent = (int) Math.round(battery.percent());
    if (ending == Ending.DEATH) {
      battery.recharge();
      totals.deaths++;
    }
    fromMillis = sendableMillis();
    recording = last ? null : current;
    return new Recorded(current, span, last, percent);
  }
}
