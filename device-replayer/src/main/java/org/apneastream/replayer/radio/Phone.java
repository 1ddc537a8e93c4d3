package org.apneastream.replayer.radio;

import java.time.Duration;
import java.util.SplittableRandom;
import org.apneastream.replayer.patients.Day;
import org.apneastream.replayer.patients.Wearer;
import org.apneastream.replayer.scenario.Episodes;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.replayer.scenario.Setting;

/** When a patient's phone is within the device's range. */
public final class Phone {
  private static final int MOST_MILLIS_AFTER_WAKING = 15 * 60_000;

  private final Episodes absences;

  /** Negative for a phone that stays by the bed. */
  private final int millisAfterWaking;

  public Phone(Scenario scenario, long startMillis, SplittableRandom random) {
    absences =
        new Episodes(
            scenario.get(Setting.ABSENCES_PER_DAY),
            scenario.get(Setting.ABSENCE_HOURS) * Duration.ofHours(1).toMillis(),
            startMillis,
            random);
    millisAfterWaking =
        scenario.happens(Setting.AWAY_AT_NIGHT_SHARE, random)
            ? random.nextInt(MOST_MILLIS_AFTER_WAKING)
            : -1;
  }

  /** The first moment in range, at or after this time. Takes times that never go back. */
  public long inRangeFrom(long millis, Wearer wearer, SplittableRandom random) {
    for (long time = millis; ; time = absences.endMillis()) {
      if (millisAfterWaking >= 0) {
        Day day = wearer.dayAt(time);
        long back = day.wakeMillis() + millisAfterWaking;
        time = time >= day.bedMillis() && time < back ? back : time;
      }
      if (absences.startOfNext(time, random) > time) {
        return time;
      }
    }
  }
}
