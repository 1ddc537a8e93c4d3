package org.apneastream.operators.internal.messages;

import org.apneastream.schemas.avro.AlertKind;
import org.apneastream.schemas.avro.MinuteQuality;
import org.apneastream.schemas.avro.NightSeverity;
import org.apneastream.schemas.avro.RecordingSetup;
import org.apneastream.schemas.avro.ScreeningStatus;
import org.apneastream.schemas.avro.TrendDirection;
import org.apneastream.signal.episodes.Sign;
import org.apneastream.signal.nights.Severity;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Quality;
import org.apneastream.signal.stages.Setup;
import org.apneastream.signal.trends.Assessment;
import org.apneastream.signal.trends.Direction;
import org.jspecify.annotations.Nullable;

/**
 * The messages' symbols for the algorithms' own. A released message never gains a symbol, so a new
 * constant does not compile until it is given the nearest one that consumers know.
 */
public final class Symbols {
  private Symbols() {}

  public static MinuteQuality of(Quality quality) {
    return switch (quality) {
      case OK -> MinuteQuality.OK;
      case GAP -> MinuteQuality.GAP;
      case NOISE -> MinuteQuality.NOISE;
      case IRREGULAR -> MinuteQuality.IRREGULAR;
      case PACED -> MinuteQuality.PACED;
      case WAKE -> MinuteQuality.WAKE;
    };
  }

  /** As in a night's {@code qualities}, which gains no letter either. */
  public static char letterOf(Quality quality) {
    return qualityOf(of(quality)).letter();
  }

  public static Quality qualityOf(MinuteQuality symbol) {
    return switch (symbol) {
      case OK -> Quality.OK;
      case GAP -> Quality.GAP;
      case NOISE, UNSCORABLE -> Quality.NOISE;
      case IRREGULAR -> Quality.IRREGULAR;
      case PACED -> Quality.PACED;
      case WAKE -> Quality.WAKE;
    };
  }

  public static Setup setupOf(RecordingSetup setup) {
    FlowSensor sensor =
        switch (setup.getFlowSensor()) {
          case FLOW -> FlowSensor.FLOW;
          case NASAL_PRESSURE -> FlowSensor.NASAL_PRESSURE;
          case THERMAL -> FlowSensor.THERMAL;
          case UNKNOWN -> FlowSensor.UNKNOWN;
        };
    return new Setup(setup.getTimeOfDayKnown(), sensor, setup.getTherapy());
  }

  public static @Nullable NightSeverity of(@Nullable Severity severity) {
    if (severity == null) {
      return null;
    }
    return switch (severity) {
      case NONE -> NightSeverity.NONE;
      case MILD -> NightSeverity.MILD;
      case MODERATE -> NightSeverity.MODERATE;
      case SEVERE -> NightSeverity.SEVERE;
    };
  }

  public static ScreeningStatus of(Assessment.Status status) {
    return switch (status) {
      case COLLECTING -> ScreeningStatus.COLLECTING;
      case NEGATIVE -> ScreeningStatus.NEGATIVE;
      case BORDERLINE -> ScreeningStatus.BORDERLINE;
      case REFER -> ScreeningStatus.REFER;
    };
  }

  public static TrendDirection of(Direction direction) {
    return switch (direction) {
      case UNKNOWN -> TrendDirection.UNKNOWN;
      case STEADY -> TrendDirection.STEADY;
      case RISING -> TrendDirection.RISING;
      case FALLING -> TrendDirection.FALLING;
    };
  }

  public static AlertKind of(Sign sign) {
    return switch (sign) {
      case APNEA_RUN -> AlertKind.APNEA_RUN;
      case SLOW_RHYTHM -> AlertKind.SLOW_RHYTHM;
      case FAST_RHYTHM -> AlertKind.FAST_RHYTHM;
      case IRREGULAR_RHYTHM -> AlertKind.IRREGULAR_RHYTHM;
    };
  }
}
