package org.apneastream.operators.svm;

import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.internal.nights.Circumstances;
import org.apneastream.signal.internal.nights.Disagreement;
import org.apneastream.signal.internal.nights.Fragments;
import org.apneastream.signal.internal.nights.SleepPeriod;
import org.apneastream.signal.internal.nights.SleepSearch;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Quality;
import org.jspecify.annotations.Nullable;

/**
 * A night's recordings side by side on the clock. Each monitored minute counts once: where
 * recordings overlap, the earliest that could score it has it.
 *
 * @param minutes the heartbeats', from the night's start; those outside its sleep are marked so
 * @param airflow likewise; those outside its sleep are unscorable
 */
record Timeline(
    List<MinuteMargin> minutes, List<AirflowMinute> airflow, Circumstances circumstances) {

  /** A CPAP machine that ran for less does not make a wearable's night a treated one. */
  private static final int FEWEST_TREATED_MINUTES = 60;

  /**
   * Takes the tracks earliest first.
   *
   * @param partOfLonger whether one of their recordings runs on into another night
   */
  static Timeline of(
      List<Track> tracks, long startEpochMinute, AhiEstimator estimator, boolean partOfLonger) {
    List<PlacedTrack> placed =
        tracks.stream().map(track -> PlacedTrack.of(track, startEpochMinute)).toList();
    BitSet fragments = new BitSet();
    if (placed.stream().mapToInt(track -> track.fragments().cardinality()).sum()
        >= Fragments.HARMFUL_FROM) {
      placed.forEach(track -> fragments.or(track.fragments()));
      placed = placed.stream().map(PlacedTrack::withFragmentsUnscorable).toList();
    }
    SortedMap<Integer, MinuteMargin> heart = new TreeMap<>();
    SortedMap<Integer, AirflowMinute> airflow = new TreeMap<>();
    BitSet active = new BitSet();
    for (PlacedTrack track : placed) {
      track
          .minutes()
          .forEach(minute -> heart.merge(minute.minute(), minute, Timeline::firstScorable));
      track
          .airflow()
          .forEach(
              minute ->
                  airflow.merge(
                      minute.minute(),
                      minute,
                      (held, other) -> !held.scorable() && other.scorable() ? other : held));
      active.or(track.active());
    }
    List<MinuteMargin> either = either(heart, airflow);
    SleepPeriod sleep =
        SleepSearch.find(either, active, minuteOfDay(tracks, startEpochMinute), partOfLonger);
    int lost =
        (int)
            either.stream()
                .filter(
                    minute ->
                        minute.quality() == Quality.GAP
                            && fragments.get(minute.minute())
                            && sleep.contains(minute.minute()))
                .count();
    return new Timeline(
        sleep.mark(List.copyOf(heart.values())),
        airflow.values().stream()
            .map(
                minute -> sleep.contains(minute.minute()) ? minute : PlacedTrack.unscorable(minute))
            .toList(),
        new Circumstances(
            sleep,
            lost,
            placed.size() < 2
                ? null
                : Disagreement.among(PlacedTrack.witnesses(placed), sleep, estimator),
            leastTellingSensor(placed, sleep),
            isTreated(placed, sleep)));
  }

  /** In no order. Waking minutes may be among them. */
  IntStream minutesWithSignal() {
    return IntStream.concat(
        minutes.stream()
            .filter(minute -> minute.quality().hasHeartbeat())
            .mapToInt(MinuteMargin::minute),
        airflow.stream().filter(AirflowMinute::scorable).mapToInt(AirflowMinute::minute));
  }

  private static FlowSensor leastTellingSensor(List<PlacedTrack> tracks, SleepPeriod sleep) {
    return tracks.stream()
        .filter(track -> track.airflowMinutesIn(sleep) > 0)
        .map(track -> track.setup().flowSensor())
        .max(Comparator.naturalOrder())
        .orElse(FlowSensor.FLOW);
  }

  private static boolean isTreated(List<PlacedTrack> tracks, SleepPeriod sleep) {
    List<PlacedTrack> treated = tracks.stream().filter(track -> track.setup().therapy()).toList();
    long machineMinutes = treated.stream().mapToLong(track -> track.airflowMinutesIn(sleep)).sum();
    return treated.stream().anyMatch(track -> track.hasHeartIn(sleep))
        || machineMinutes
            >= (tracks.stream().anyMatch(track -> track.hasHeartIn(sleep))
                ? FEWEST_TREATED_MINUTES
                : 1);
  }

  private static MinuteMargin firstScorable(MinuteMargin held, MinuteMargin other) {
    return !held.scorable() && other.scorable() ? other : held;
  }

  /** The heart's minutes, and the airflow's where the heart has none that is scorable. */
  private static List<MinuteMargin> either(
      SortedMap<Integer, MinuteMargin> heart, SortedMap<Integer, AirflowMinute> airflow) {
    SortedMap<Integer, MinuteMargin> either = airflow.isEmpty() ? heart : new TreeMap<>(heart);
    airflow.forEach(
        (index, minute) -> either.merge(index, minute.verdict(), Timeline::firstScorable));
    return List.copyOf(either.values());
  }

  /** Null if a recording's time of day is unknown. */
  private static @Nullable Integer minuteOfDay(List<Track> tracks, long epochMinute) {
    if (tracks.isEmpty()
        || tracks.stream().anyMatch(track -> !track.origin().setup().timeOfDayKnown())) {
      return null;
    }
    return Instant.ofEpochMilli(epochMinute * Minutes.MILLIS)
        .atZone(tracks.get(0).origin().zone())
        .get(ChronoField.MINUTE_OF_DAY);
  }
}
