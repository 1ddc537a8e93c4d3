package org.apneastream.operators.svm;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apneastream.operators.flow.Counted;
import org.apneastream.operators.flow.Origin;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Minutes;

/** One recording's share of a night, by its own minutes. */
record Track(
    Origin origin,
    NavigableMap<Integer, MinuteMargin> minutes,
    Motion motion,
    NavigableMap<Integer, AirflowMinute> airflow) {

  static Track empty(Origin origin) {
    return new Track(origin, new TreeMap<>(), Motion.NONE, new TreeMap<>());
  }

  Track copy() {
    return new Track(origin, new TreeMap<>(minutes), motion, new TreeMap<>(airflow));
  }

  /** A copy, with the minutes of these entries in place of its own. */
  Track followedBy(List<JournalEntry> entries) {
    Track copy = copy();
    for (JournalEntry entry : entries) {
      copy.add(entry.minutes());
      if (entry.airflow() != null) {
        copy.add(entry.airflow());
      }
    }
    return copy;
  }

  /** A copy, with another share of the same recording. */
  Track plus(Track other) {
    Track both =
        new Track(
            origin,
            new TreeMap<>(minutes),
            Motion.join(List.of(motion, other.motion)),
            new TreeMap<>(airflow));
    both.minutes.putAll(other.minutes);
    both.airflow.putAll(other.airflow);
    return both;
  }

  void add(Counted more) {
    more.minutes().forEach(minute -> airflow.put(minute.minute(), minute));
  }

  void add(List<MinuteMargin> more) {
    more.forEach(minute -> minutes.put(minute.minute(), minute));
  }

  /** A view of what lies from one minute of the clock up to another. */
  Track between(long fromEpochMinute, long toEpochMinute) {
    int from = ownMinute(fromEpochMinute);
    int to = ownMinute(toEpochMinute);
    return new Track(
        origin,
        minutes.subMap(from, true, to, false),
        motion.slice(from * Minutes.MILLIS, to * Minutes.MILLIS),
        airflow.subMap(from, true, to, false));
  }

  private int ownMinute(long epochMinute) {
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE, epochMinute - origin.epochMinute(0)));
  }

  /** Whether a heart or breathing was heard from one of its minutes up to another. */
  boolean hasSignal(int from, int to) {
    return minutes.subMap(from, to).values().stream()
            .anyMatch(minute -> minute.quality().hasHeartbeat())
        || airflow.subMap(from, to).values().stream().anyMatch(AirflowMinute::scorable);
  }

  boolean isEmpty() {
    return minutes.isEmpty() && airflow.isEmpty();
  }

  /** Of either signal; the largest int if it is empty. */
  int firstMinute() {
    return Math.min(
        minutes.isEmpty() ? Integer.MAX_VALUE : minutes.firstKey(),
        airflow.isEmpty() ? Integer.MAX_VALUE : airflow.firstKey());
  }

  /** Of either signal; 0 if it is empty. */
  int lastMinute() {
    return Math.max(
        minutes.isEmpty() ? 0 : minutes.lastKey(), airflow.isEmpty() ? 0 : airflow.lastKey());
  }

  void pack(Packer out, String airflowMethod) {
    origin.pack(out);
    MinuteMargin.packAll(minutes.values(), out);
    motion.pack(out);
    new Counted(airflowMethod, List.copyOf(airflow.values())).pack(out);
  }
}
