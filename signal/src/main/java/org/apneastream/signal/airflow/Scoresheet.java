package org.apneastream.signal.airflow;

import java.util.ArrayList;
import java.util.List;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Minutes;

/** Gathers events and oximetry, and gives each minute once nothing can change it. */
final class Scoresheet {
  /** What an event needs beside the flow. */
  enum Proof {
    NONE_NEEDED,
    DESATURATION_IF_MEASURED,
    DESATURATION
  }

  private record Candidate(BreathingEvent event, Proof proof) {}

  private static final int DESATURATION_PERCENT = 3;
  private static final int LEAST_SPO2_PERCENT = 40;

  /** Blood takes this long to show an event at the finger. */
  private static final int CIRCULATION_SECONDS = 45;

  /** The longest event, and then its desaturation. */
  private static final long WAIT_MILLIS =
      EventRule.LONGEST_MILLIS + 1000L * (CIRCULATION_SECONDS + 5);

  /** That wait, the minute itself, and a minute of input. */
  private static final int SPO2_SECONDS = 300;

  private final RecentValues spo2 = new RecentValues(SPO2_SECONDS);
  private long nextSecond;
  private int nextMinute;
  private long disturbedUntilMillis;

  /** From the next minute on. */
  private List<Integer> monitoredMillis = new ArrayList<>();

  private List<Candidate> candidates = new ArrayList<>();

  Scoresheet(long startMillis) {
    nextSecond = AirflowSpan.secondFrom(startMillis);
    nextMinute = Minutes.firstFrom(startMillis);
  }

  /**
   * Takes the seconds up to this time, at most a minute of them. Those it is not given are unknown.
   */
  void oximetry(float[] percent, long toMillis) {
    for (int i = 0; nextSecond < AirflowSpan.secondFrom(toMillis); i++, nextSecond++) {
      spo2.add(i < percent.length && percent[i] >= LEAST_SPO2_PERCENT ? percent[i] : 0);
    }
  }

  private float spo2At(long second) {
    return second < nextSecond ? spo2.ago((int) (nextSecond - 1 - second)) : 0;
  }

  boolean hasOximetry(long millis) {
    return spo2At(millis / 1000) > 0;
  }

  void monitored(long fromMillis, int millis) {
    long to = fromMillis + millis;
    for (long from = Math.max(fromMillis, nextMinute * Minutes.MILLIS); from < to; ) {
      int index = (int) (from / Minutes.MILLIS - nextMinute);
      long until = Math.min(to, (from / Minutes.MILLIS + 1) * Minutes.MILLIS);
      while (monitoredMillis.size() <= index) {
        monitoredMillis.add(0);
      }
      monitoredMillis.set(index, monitoredMillis.get(index) + (int) (until - from));
      from = until;
    }
  }

  void event(BreathingEvent event, Proof proof) {
    if (event.onsetMillis() >= nextMinute * Minutes.MILLIS) {
      candidates.add(new Candidate(event, proof));
    }
  }

  /** Gives the minutes that the input so far settles; at its end, all that have begun. */
  void settle(long nowMillis, boolean end, List<AirflowMinute> out) {
    while (end
        ? nextMinute * Minutes.MILLIS < nowMillis
        : (nextMinute + 1) * Minutes.MILLIS + WAIT_MILLIS <= nowMillis) {
      long start = nextMinute * Minutes.MILLIS;
      boolean scorable =
          !monitoredMillis.isEmpty() && 2L * monitoredMillis.remove(0) >= Minutes.MILLIS;
      List<BreathingEvent> events = new ArrayList<>();
      while (!candidates.isEmpty()
          && candidates.get(0).event.onsetMillis() < start + Minutes.MILLIS) {
        Candidate next = candidates.remove(0);
        if (scorable && proven(next)) {
          events.add(next.event);
          disturbedUntilMillis = next.event.endMillis();
        }
      }
      out.add(new AirflowMinute(nextMinute++, scorable, disturbedUntilMillis > start, events));
    }
  }

  /** A desaturation falls from a level that was reached during the event. */
  private boolean proven(Candidate candidate) {
    long from = candidate.event.onsetMillis() / 1000;
    long end = candidate.event.endMillis() / 1000;
    float peak = 0;
    int known = 0;
    for (long second = from; second <= end + CIRCULATION_SECONDS; second++) {
      float percent = spo2At(second);
      peak = second <= end ? Math.max(peak, percent) : peak;
      known += percent > 0 ? 1 : 0;
      // The slack is for a file's scaling, which leaves whole percents slightly off.
      if (percent > 0 && peak - percent >= DESATURATION_PERCENT - 0.1f) {
        return true;
      }
    }
    boolean measured = peak > 0 && 2L * known > end + CIRCULATION_SECONDS - from;
    return candidate.proof == Proof.NONE_NEEDED
        || (candidate.proof == Proof.DESATURATION_IF_MEASURED && !measured);
  }

  void save(Packer state) {
    spo2.save(state);
    state.number(nextSecond).number(nextMinute).number(disturbedUntilMillis);
    state.list(monitoredMillis, (millis, out) -> out.number(millis));
    state.list(
        candidates,
        (next, out) -> {
          next.event.pack(out);
          out.text(next.proof.name());
        });
  }

  void restore(Unpacker state) {
    spo2.restore(state);
    nextSecond = state.number();
    nextMinute = state.integer();
    disturbedUntilMillis = state.number();
    monitoredMillis = state.list(Unpacker::integer);
    candidates =
        state.list(in -> new Candidate(BreathingEvent.unpack(in), Proof.valueOf(in.text())));
  }
}
