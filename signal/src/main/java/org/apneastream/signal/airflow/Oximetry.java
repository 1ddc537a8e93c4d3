package org.apneastream.signal.airflow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.AirflowSpan;

/** The last minutes of SpO2, and whether the oximeter is alive. */
final class Oximetry {
  /** What it says of an event. */
  enum Finding {
    DESATURATION,
    NO_DESATURATION,
    UNMEASURED
  }

  /** Blood takes this long to show an event at the finger. */
  static final int CIRCULATION_SECONDS = 45;

  private static final int DESATURATION_PERCENT = 3;
  private static final int LEAST_PERCENT = 40;

  /** The scoresheet's wait, the minute itself, and a minute of input. */
  private static final int SECONDS = 300;

  /** Real oximeters rest for longer than this in 0.3% of the time. See docs/airflow.md. */
  private static final int STUCK_SECONDS = 20 * 60;

  /** Less is a file's scaling. */
  private static final float LEAST_MOVE_PERCENT = 0.5f;

  /** More in one second is the edge of a drop-out. */
  private static final float MOST_MOVE_PERCENT = 20;

  private final RecentValues percents = new RecentValues(SECONDS);
  private final boolean watched;
  private long nextSecond;

  /** The first second that has not been searched for a move. */
  private long watchedSecond;

  /** What it has shown since it last moved; 0 in a drop-out. */
  private float level;

  /** Until its first move, an oximeter counts as stuck. */
  private long stuckFromSecond;

  /** One that is not watched counts as alive. */
  Oximetry(long startMillis, boolean watched) {
    this.watched = watched;
    nextSecond = AirflowSpan.secondFrom(startMillis);
    watchedSecond = nextSecond;
  }

  /**
   * Takes the seconds up to this time, at most a minute of them. Those it is not given are unknown.
   */
  void add(float[] percent, long toMillis) {
    for (int i = 0; nextSecond < AirflowSpan.secondFrom(toMillis); i++, nextSecond++) {
      percents.add(i < percent.length && percent[i] >= LEAST_PERCENT ? percent[i] : 0);
    }
  }

  private float at(long second) {
    return second < nextSecond ? percents.ago((int) (nextSecond - 1 - second)) : 0;
  }

  boolean reads(long millis) {
    return at(millis / 1000) > 0;
  }

  /** Judges whether it is alive at this time, whatever later input there is already. */
  void watchUntil(long millis) {
    for (; watched && watchedSecond < Math.min(nextSecond, millis / 1000); watchedSecond++) {
      float percent = at(watchedSecond);
      float move = Math.abs(percent - level);
      if (move >= LEAST_MOVE_PERCENT) {
        level = percent;
        if (move <= MOST_MOVE_PERCENT) {
          stuckFromSecond = watchedSecond + STUCK_SECONDS;
        }
      }
    }
  }

  /** A desaturation falls from a level that was reached during the event. */
  Finding after(BreathingEvent event) {
    if (watched && watchedSecond >= stuckFromSecond) {
      return Finding.UNMEASURED;
    }
    long from = event.onsetMillis() / 1000;
    long end = event.endMillis() / 1000;
    float peak = 0;
    int known = 0;
    for (long second = from; second <= end + CIRCULATION_SECONDS; second++) {
      float percent = at(second);
      peak = second <= end ? Math.max(peak, percent) : peak;
      known += percent > 0 ? 1 : 0;
      // The slack is for a file's scaling, which leaves whole percents slightly off.
      if (percent > 0 && peak - percent >= DESATURATION_PERCENT - 0.1f) {
        return Finding.DESATURATION;
      }
    }
    return peak > 0 && 2L * known > end + CIRCULATION_SECONDS - from
        ? Finding.NO_DESATURATION
        : Finding.UNMEASURED;
  }

  void save(Packer state) {
    percents.save(state);
    state.number(nextSecond);
    if (watched) {
      state.number(watchedSecond).real(level).number(stuckFromSecond);
    }
  }

  void restore(Unpacker state) {
    percents.restore(state);
    nextSecond = state.number();
    if (watched) {
      watchedSecond = state.number();
      level = state.real();
      stuckFromSecond = state.number();
    }
  }
}
