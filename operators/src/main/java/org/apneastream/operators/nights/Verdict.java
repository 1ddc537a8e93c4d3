package org.apneastream.operators.nights;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apneastream.operators.flow.ScoredNight;
import org.apneastream.schemas.avro.NightSleep;
import org.apneastream.schemas.avro.NightStanding;
import org.apneastream.signal.internal.nights.Cause;
import org.apneastream.signal.internal.nights.Disagreement;
import org.apneastream.signal.internal.nights.SleepPeriod;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.CountedNight;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.nights.Severity;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.MinuteMargin;
import org.jspecify.annotations.Nullable;

/** What a scored night comes to: the signal that counts, its figures, and whether they hold. */
final class Verdict {
  /** A count under this would clear a patient. */
  private static final int REFERRAL_AHI = 15;

  /** Null unless the AHI is counted in airflow. */
  final @Nullable CountedNight counted;

  final List<MinuteMargin> minutes;
  final NightSummary summary;

  /** Null if the night is valid. */
  private final @Nullable Cause cause;

  private final ScoredNight night;
  private final SleepPeriod sleep;
  private final @Nullable Disagreement disagreement;
  private final FlowSensor sensor;

  Verdict(ScoredNight night) {
    this.night = night;
    sleep = night.circumstances().sleep();
    disagreement = night.circumstances().disagreement();
    sensor = night.circumstances().flowSensor();
    counted = CountedNight.of(night.airflow().minutes(), night.minutes()).orElse(null);
    minutes = counted == null ? night.minutes() : sleep.mark(counted.minutes());
    NightSummary heart = NightSummary.of(night.minutes(), night.estimator());
    summary = counted == null ? heart : counted.summary(sensor);
    cause = causeBeside(heart);
  }

  private @Nullable Cause causeBeside(NightSummary heart) {
    Ahi ahi = summary.ahi();
    if (ahi == null || !summary.valid()) {
      return Cause.ofUnscorable(minutes, night.circumstances());
    }
    boolean refers = ahi.estimate() >= REFERRAL_AHI;
    // Heartbeats miss hypopneas, so they do not overturn events that were counted.
    if (disagreement != null
        && !(refers && (counted != null || disagreement.lowAhi() >= REFERRAL_AHI))) {
      return Cause.DISAGREEMENT;
    }
    boolean heartClears = heart.valid() && heart.ahi() != null && heart.ahi().high() < REFERRAL_AHI;
    return counted != null && !refers && !sensor.showsHypopneas() && !heartClears
        ? Cause.BLIND_TO_HYPOPNEAS
        : null;
  }

  boolean valid() {
    return cause == null;
  }

  /** Where recordings disagree, its interval takes in both. */
  @Nullable Ahi ahi() {
    Ahi ahi = summary.ahi();
    return ahi == null || disagreement == null || valid()
        ? ahi
        : new Ahi(
            ahi.estimate(),
            Math.min(ahi.low(), disagreement.lowAhi()),
            Math.max(ahi.high(), disagreement.highAhi()));
  }

  @Nullable Severity severity() {
    return valid() ? summary.severity() : null;
  }

  /** Null if no sleep was found, or no signal in which to look for it. */
  @Nullable NightSleep sleep() {
    if (minutes.stream()
        .noneMatch(minute -> sleep.contains(minute.minute()) && minute.quality().hasHeartbeat())) {
      return null;
    }
    return new NightSleep(
        sleep.fromMinute(),
        sleep.toMinute(),
        sleep.evidence().stream()
            .sorted()
            .map(kind -> kind.name().toLowerCase(Locale.ROOT))
            .toList(),
        sleep.daytime());
  }

  NightStanding standing() {
    Ahi ahi = summary.ahi();
    boolean therapy = night.circumstances().therapy();
    String remark = String.join(" ", remarks());
    return new NightStanding(
        cause == null ? null : cause.code(),
        remark.isEmpty() ? null : remark,
        therapy,
        ahi == null || !valid() || therapy ? null : ahi.chance());
  }

  private List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (disagreement != null) {
      remarks.add(disagreement.words());
    }
    if (counted != null && !sensor.showsHypopneas() && summary.ahi() != null) {
      remarks.add(
          sensor == FlowSensor.THERMAL
              ? "Hypopneas hardly show in a thermal sensor, so the AHI may be far higher."
              : "The airflow's sensor is not named. If it is thermal, hypopneas hardly show, and the AHI may be far higher.");
    }
    if (sleep.restless()) {
      remarks.add("The heart rate looks more like waking than sleep, so the AHI may read low.");
    }
    return remarks;
  }
}
