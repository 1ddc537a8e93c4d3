package org.apneastream.signal.internal.nights;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.nights.RestPeriod;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.jspecify.annotations.Nullable;

/**
 * Finds a night's main sleep. Activity narrows it down first. If over ten hours remain, the run of
 * minutes with the most signs of sleep is chosen. docs/nights.md has the rules in full.
 */
public final class SleepSearch {
  private static final int DAY = 24 * 60;

  /** A recording of up to so many minutes is taken to have been made for the night. */
  private static final int LONGEST_ORDINARY = 10 * 60;

  /** So many minutes without a signal part two times of wearing the device. */
  private static final int BREAK = 2 * 60;

  private static final int STEP = 5;
  private static final int USUAL_SLEEP = 450;

  // What a period loses for each squared minute that it is longer or shorter than usual.
  private static final double LONGER_COST = 0.003;
  private static final double SHORTER_COST = 0.0012;

  /** The minute of the day at which most people are asleep. */
  private static final int DEEP_NIGHT = 3 * 60;

  // Minutes of the day, for a period's middle.
  private static final Run DAYTIME = new Run(9 * 60, 20 * 60);
  private static final Run USUALLY_AWAKE = new Run(8 * 60, 23 * 60);

  // Signs of sleep, in log-odds a minute.
  private static final double ACTIVE = -3;
  private static final double SCORABLE_WITHOUT_RATE = 1;
  private static final double DEEP_NIGHT_BY_CLOCK = 0.7;
  private static final double CLEARLY_AWAKE = -1.5;
  private static final double MORE_LIKE_WAKING = -1;
  private static final double CLEARLY_ASLEEP = 0.5;

  // An ordinary recording loses an end only if that is so long and so fast, and so much remains.
  private static final int SHORTEST_WAKING_END = 60;
  private static final double WAKING_RATIO = 1.2;
  private static final int LEAST_LEFT = 5 * 60;

  /** From one minute up to another. */
  private record Run(int from, int to) {
    int minutes() {
      return to - from;
    }
  }

  private final List<MinuteMargin> night;
  private final BitSet active;
  private final @Nullable Integer startMinuteOfDay;
  private final SleepSigns signs;
  private final BitSet worn = new BitSet();
  private final BitSet scorable = new BitSet();
  private final Set<SleepPeriod.Evidence> evidence = EnumSet.noneOf(SleepPeriod.Evidence.class);

  private SleepSearch(List<MinuteMargin> night, BitSet active, @Nullable Integer startMinuteOfDay) {
    this.night = night;
    this.active = active;
    this.startMinuteOfDay = startMinuteOfDay;
    signs = new SleepSigns(night);
    for (MinuteMargin minute : night) {
      worn.set(minute.minute(), minute.quality().hasHeartbeat());
      scorable.set(minute.minute(), minute.scorable());
    }
  }

  /**
   * Takes a night in order.
   *
   * @param active the minutes in which the wearer was up and about
   * @param startMinuteOfDay the local time of minute 0; null if it is unknown
   * @param partOfLonger whether a signal runs on into another night, and so was not made for this
   *     one
   */
  public static SleepPeriod find(
      List<MinuteMargin> night,
      BitSet active,
      @Nullable Integer startMinuteOfDay,
      boolean partOfLonger) {
    return night.isEmpty()
        ? SleepPeriod.NONE
        : new SleepSearch(night, active, startMinuteOfDay).find(partOfLonger);
  }

  private SleepPeriod find(boolean partOfLonger) {
    Run rest = byActivity();
    if (rest.minutes() == 0) {
      return SleepPeriod.NONE;
    }
    Run sleep = byHeartRate(rest, partOfLonger);
    // A brief recording on its own is no night, whoever made it and when.
    boolean brief =
        !partOfLonger && evidence.isEmpty() && sleep.minutes() < NightSummary.VALID_FROM_MINUTES;
    if (brief || !hasOwnRhythm(sleep)) {
      return new SleepPeriod(sleep.from, sleep.to, Set.copyOf(evidence), false, false);
    }
    double asleep = signs.againstOthers(sleep.from, sleep.to);

    boolean standsOut = !evidence.isEmpty() && sleep.minutes() >= NightSummary.VALID_FROM_MINUTES;
    // What a night's end cuts off a Holter's recording is mostly waking hours, whereas a recording
    // on its own was made for a sleep.
    boolean leftOver = partOfLonger && !standsOut;
    double needed = standsOut ? MORE_LIKE_WAKING : leftOver ? CLEARLY_ASLEEP : CLEARLY_AWAKE;
    if (asleep < needed
        && (liesIn(USUALLY_AWAKE, sleep) || (leftOver && startMinuteOfDay == null))) {
      return SleepPeriod.NONE;
    }
    return new SleepPeriod(
        sleep.from,
        sleep.to,
        Set.copyOf(evidence),
        liesIn(DAYTIME, sleep),
        asleep < MORE_LIKE_WAKING);
  }

  /** Empty if the wearer was never still for long. */
  private Run byActivity() {
    List<MinuteMargin> marked = RestPeriod.mark(night, active);
    int from = 0;
    int to = marked.size();
    while (from < to && marked.get(from).quality() == Quality.WAKE) {
      from++;
    }
    while (from < to && marked.get(to - 1).quality() == Quality.WAKE) {
      to--;
    }
    if (to - from < marked.size()) {
      evidence.add(SleepPeriod.Evidence.ACTIVITY);
    }
    return from == to
        ? new Run(0, 0)
        : new Run(marked.get(from).minute(), marked.get(to - 1).minute() + 1);
  }

  private Run byHeartRate(Run rest, boolean partOfLonger) {
    Run heard = wornPart(rest);
    int withRate = signs.withRate(heard.from, heard.to);
    if (withRate == 0 || 2 * withRate < worn.get(heard.from, heard.to).cardinality()) {
      return rest;
    }
    Run calmest = likeliest(heard, 0);
    Run best = likeliest(heard, signs.apneaTrust(calmest.from, calmest.to));
    Run wearing = heard.minutes() <= LONGEST_ORDINARY ? heard : wearingAbout(best, heard);
    // A rest that activity has found is as good as a recording that was made for the night.
    boolean cutByTheClock = partOfLonger && !evidence.contains(SleepPeriod.Evidence.ACTIVITY);
    Run sleep =
        wearing.minutes() <= LONGEST_ORDINARY && !cutByTheClock
            ? withoutWakingEnds(wearing, best)
            : best;
    if (sleep.equals(heard)) {
      return rest;
    }
    evidence.add(SleepPeriod.Evidence.HEART_RATE);
    if (startMinuteOfDay != null) {
      evidence.add(SleepPeriod.Evidence.CLOCK);
    }
    return sleep;
  }

  /** From the first minute with a signal to the last; not positive in length if there is none. */
  private Run wornPart(Run run) {
    int first = worn.nextSetBit(run.from);
    return new Run(first < 0 ? run.to : first, worn.previousSetBit(run.to - 1) + 1);
  }

  /** The run with the highest sum of signs, less the cost of an unusual length. */
  private Run likeliest(Run within, double apneaTrust) {
    double resting = signs.restingLevel(within.from, within.to);
    int edges = (within.minutes() + STEP - 1) / STEP + 1;
    double[] sums = new double[edges];
    for (int minute = within.from; minute < within.to; minute++) {
      sums[(minute - within.from) / STEP + 1] += sign(minute, resting, apneaTrust);
    }
    for (int edge = 1; edge < edges; edge++) {
      sums[edge] += sums[edge - 1];
    }
    Run best = within;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int from = 0; from < edges; from++) {
      for (int to = from + 1; to < edges; to++) {
        int beyond = STEP * (to - from) - USUAL_SLEEP;
        double score =
            sums[to] - sums[from] - (beyond > 0 ? LONGER_COST : SHORTER_COST) * beyond * beyond;
        if (score > bestScore) {
          bestScore = score;
          best = new Run(within.from + STEP * from, Math.min(within.to, within.from + STEP * to));
        }
      }
    }
    Run heard = wornPart(best);
    return heard.minutes() > 0 ? heard : within;
  }

  private double sign(int minute, double restingLevel, double apneaTrust) {
    if (!signs.hasRate(minute)) {
      return scorable.get(minute) ? SCORABLE_WITHOUT_RATE : 0;
    }
    double byClock =
        startMinuteOfDay == null
            ? 0
            : DEEP_NIGHT_BY_CLOCK
                * StrictMath.cos(2 * Math.PI * (startMinuteOfDay + minute - DEEP_NIGHT) / DAY);
    return byClock
        + (active.get(minute) ? ACTIVE : signs.againstRest(minute, restingLevel, apneaTrust));
  }

  /** Widens a run to where the device was put on and taken off. */
  private Run wearingAbout(Run run, Run within) {
    int from = run.from;
    while (from > within.from && from - worn.previousSetBit(from - 1) <= BREAK) {
      from = worn.previousSetBit(from - 1);
    }
    int to = run.to;
    while (to < within.to && worn.nextSetBit(to) - to < BREAK) {
      to = worn.nextSetBit(to) + 1;
    }
    return new Run(from, to);
  }

  /** The rate drifts by a fifth in some ordinary nights, so an end must be awake beyond doubt. */
  private Run withoutWakingEnds(Run ordinary, Run best) {
    Run trimmed =
        new Run(
            isAwake(new Run(ordinary.from, best.from), best) ? best.from : ordinary.from,
            isAwake(new Run(best.to, ordinary.to), best) ? best.to : ordinary.to);
    return scorable.get(trimmed.from, trimmed.to).cardinality() >= LEAST_LEFT ? trimmed : ordinary;
  }

  private boolean isAwake(Run end, Run sleep) {
    return signs.withRate(end.from, end.to) >= SHORTEST_WAKING_END
        && signs.withRate(sleep.from, sleep.to) > 0
        && signs.rateRatio(end.from, end.to, sleep.from, sleep.to) >= WAKING_RATIO
        && signs.againstOthers(end.from, end.to) < CLEARLY_AWAKE;
  }

  /**
   * Whether the rate mostly follows the body. In atrial fibrillation it is fast and restless at all
   * hours.
   */
  private boolean hasOwnRhythm(Run run) {
    return 2 * scorable.get(run.from, run.to).cardinality()
        > worn.get(run.from, run.to).cardinality();
  }

  private boolean liesIn(Run hours, Run run) {
    if (startMinuteOfDay == null) {
      return false;
    }
    Run heard = wornPart(run);
    Run judged = heard.minutes() > 0 ? heard : run;
    int middle = (startMinuteOfDay + (judged.from + judged.to) / 2) % DAY;
    return middle >= hours.from && middle < hours.to;
  }
}
