package org.apneastream.operators.svm;

import java.time.LocalDate;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.apneastream.signal.internal.nights.SleepPeriod;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.Minutes;

/** Keeps a sleep that runs over noon in one night: the one in which it began. */
final class NoonSleep {
  /** The sleep is sought so far to either side of noon. */
  private static final int REACH_MINUTES = 12 * 60;

  /** A night has a part in such a sleep only if it was recorded this close to noon. */
  private static final int NEAR_MINUTES = 2 * 60;

  private NoonSleep() {}

  /** Whether the night before could share a sleep with this one. It spares most nights a read. */
  static boolean mayBeginAsleep(NightMargins night) {
    return isRecordedNear(night, night.night);
  }

  /** Likewise for the night after. */
  static boolean mayEndAsleep(NightMargins night) {
    return isRecordedNear(night, night.night.plusDays(1));
  }

  private static boolean isRecordedNear(NightMargins night, LocalDate noonOf) {
    return night.tracks().stream()
        .anyMatch(
            track -> {
              long noon = noon(noonOf, track);
              return !track.between(noon - NEAR_MINUTES, noon + NEAR_MINUTES).isEmpty();
            });
  }

  private static long noon(LocalDate date, Track track) {
    return NightClock.startOf(date, track.origin().zone()).toEpochMilli() / Minutes.MILLIS;
  }

  /**
   * Gives the earlier of two neighbouring nights the later one's share of a sleep, if there is one.
   */
  static void settle(NightMargins earlier, NightMargins later) {
    long end =
        earlier.modelId.equals(later.modelId) && mayEndAsleep(earlier) && mayBeginAsleep(later)
            ? sleepEnd(earlier, later)
            : 0;
    earlier.borrow(later, end);
    later.lendUntil(end);
  }

  /** The minute of the clock at which a sleep over noon ends; 0 if there is none. */
  private static long sleepEnd(NightMargins earlier, NightMargins later) {
    long noon = noon(later.night, later.tracks().iterator().next());
    long start = noon - REACH_MINUTES;
    List<Track> day =
        NightMargins.joined(
            Stream.concat(earlier.tracks().stream(), later.tracks().stream())
                .map(track -> track.between(start, noon + REACH_MINUTES)));
    Timeline timeline = Timeline.of(day, start, earlier.estimator, false);
    SleepPeriod sleep = timeline.circumstances().sleep();
    // An ordinary recording's sleep is all of it, with any hours in which the device was off.
    IntSummaryStatistics heard =
        timeline.minutesWithSignal().filter(sleep::contains).summaryStatistics();
    return heard.getMin() < REACH_MINUTES && heard.getMax() >= REACH_MINUTES
        ? start + heard.getMax() + 1
        : 0;
  }
}
