package org.apneastream.signal.episodes;

import java.io.Serializable;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;

/** Which minutes show a sign, and how many make an episode. */
public record EpisodeRule(int apneaMinutes, int slowBpm, int fastBpm) implements Serializable {
  private static final int RATE_MINUTES = 10;
  private static final int IRREGULAR_MINUTES = 30;

  boolean shows(Sign sign, MinuteMargin minute) {
    return switch (sign) {
      case APNEA_RUN -> minute.scorable() && minute.apnea();
      case SLOW_RHYTHM -> minute.heartRateBpm() > 0 && minute.heartRateBpm() < slowBpm;
      case FAST_RHYTHM -> minute.heartRateBpm() > fastBpm;
      case IRREGULAR_RHYTHM -> minute.quality() == Quality.IRREGULAR;
    };
  }

  int minutesNeeded(Sign sign) {
    return switch (sign) {
      case APNEA_RUN -> apneaMinutes;
      case SLOW_RHYTHM, FAST_RHYTHM -> RATE_MINUTES;
      case IRREGULAR_RHYTHM -> IRREGULAR_MINUTES;
    };
  }

  public String describe(Episodes.Episode episode) {
    String what =
        switch (episode.sign()) {
          case APNEA_RUN -> "The heartbeat pattern of apnea";
          case SLOW_RHYTHM -> "A heart rate under " + slowBpm + " a minute";
          case FAST_RHYTHM -> "A heart rate over " + fastBpm + " a minute";
          case IRREGULAR_RHYTHM -> "An irregular rhythm";
        };
    return what + " at rest, for " + episode.minutes() + " minutes so far.";
  }
}
