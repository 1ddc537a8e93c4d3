package org.apneastream.signal.airflow;

import java.util.ArrayList;
import java.util.List;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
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

  /** The longest event, and then its desaturation. */
  private static final long WAIT_MILLIS =
      EventRule.LONGEST_MILLIS + 1000L * (Oximetry.CIRCULATION_SECONDS + 5);

  final Oximetry oximetry;
  final BreathTally breaths = new BreathTally();
  private final boolean sensorAware;
  private int nextMinute;
  private long disturbedUntilMillis;

  /** From the next minute on. */
  private List<Integer> monitoredMillis = new ArrayList<>();

  private List<Candidate> candidates = new ArrayList<>();

  Scoresheet(long startMillis, Scoring scoring) {
    sensorAware = scoring.sensorAware();
    oximetry = new Oximetry(startMillis, sensorAware);
    nextMinute = Minutes.firstFrom(startMillis);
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
      boolean monitored =
          !monitoredMillis.isEmpty() && 2L * monitoredMillis.remove(0) >= Minutes.MILLIS;
      boolean scorable = (!sensorAware || breaths.breathes(nextMinute)) && monitored;
      oximetry.watchUntil(start + Minutes.MILLIS + WAIT_MILLIS);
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

  private boolean proven(Candidate candidate) {
    return switch (oximetry.after(candidate.event)) {
      case DESATURATION -> true;
      case UNMEASURED -> candidate.proof != Proof.DESATURATION;
      case NO_DESATURATION -> candidate.proof == Proof.NONE_NEEDED;
    };
  }

  void save(Packer state) {
    oximetry.save(state);
    if (sensorAware) {
      breaths.save(state);
    }
    state.number(nextMinute).number(disturbedUntilMillis);
    state.list(monitoredMillis, (millis, out) -> out.number(millis));
    state.list(
        candidates,
        (next, out) -> {
          next.event.pack(out);
          out.text(next.proof.name());
        });
  }

  void restore(Unpacker state) {
    oximetry.restore(state);
    if (sensorAware) {
      breaths.restore(state);
    }
    nextMinute = state.integer();
    disturbedUntilMillis = state.number();
    monitoredMillis = state.list(Unpacker::integer);
    candidates =
        state.list(in -> new Candidate(BreathingEvent.unpack(in), Proof.valueOf(in.text())));
  }
}
