package org.apneastream.operators.svm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.internal.nights.Disagreement;
import org.apneastream.signal.internal.nights.Fragments;
import org.apneastream.signal.internal.nights.SleepPeriod;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Quality;
import org.apneastream.signal.stages.Setup;

/**
 * A {@link Track} by the minutes of its night.
 *
 * @param fragments its minutes that are {@link Fragments}
 */
record PlacedTrack(
    String device,
    Setup setup,
    List<MinuteMargin> minutes,
    List<AirflowMinute> airflow,
    BitSet active,
    BitSet fragments) {

  /** Recordings that follow each other may share so many minutes of the clock. */
  private static final int SEAM_MINUTES = 2;

  /** One device's recordings of one signal that follow each other. */
  private record Series(String device, boolean airflow, NavigableMap<Integer, Float> byMinute) {}

  static PlacedTrack of(Track track, long startEpochMinute) {
    int lead = (int) (track.origin().epochMinute(0) - startEpochMinute);
    long leadMillis = track.origin().startEpochMillis() - startEpochMinute * Minutes.MILLIS;
    List<MinuteMargin> minutes =
        track.minutes().values().stream().map(minute -> minute.at(minute.minute() + lead)).toList();
    List<AirflowMinute> airflow =
        track.airflow().values().stream()
            .map(minute -> minute.placed(minute.minute() + lead, leadMillis))
            .toList();
    BitSet active = new BitSet();
    Arrays.stream(track.motion().minutes())
        .filter(own -> track.minutes().containsKey(own) || track.airflow().containsKey(own))
        .forEach(own -> active.set(own + lead));
    BitSet fragments =
        Fragments.among(
            IntStream.concat(
                    minutes.stream()
                        .filter(minute -> minute.quality().hasHeartbeat())
                        .mapToInt(MinuteMargin::minute),
                    airflow.stream()
                        .filter(AirflowMinute::scorable)
                        .mapToInt(AirflowMinute::minute))
                .sorted()
                .toArray());
    return new PlacedTrack(
        track.origin().device(), track.origin().setup(), minutes, airflow, active, fragments);
  }

  PlacedTrack withFragmentsUnscorable() {
    return new PlacedTrack(
        device,
        setup,
        minutes.stream()
            .map(
                minute ->
                    minute.scorable() && fragments.get(minute.minute())
                        ? minute.withQuality(Quality.GAP)
                        : minute)
            .toList(),
        airflow.stream()
            .map(minute -> fragments.get(minute.minute()) ? unscorable(minute) : minute)
            .toList(),
        active,
        fragments);
  }

  boolean hasHeartIn(SleepPeriod sleep) {
    return minutes.stream().anyMatch(minute -> sleep.contains(minute.minute()));
  }

  /** Scorable or not. */
  long airflowMinutesIn(SleepPeriod sleep) {
    return airflow.stream().filter(minute -> sleep.contains(minute.minute())).count();
  }

  static AirflowMinute unscorable(AirflowMinute minute) {
    return new AirflowMinute(minute.minute(), false, minute.disturbed(), List.of());
  }

  /** The signals that can be held against each other. Takes the tracks earliest first. */
  static List<Disagreement.Witness> witnesses(List<PlacedTrack> tracks) {
    List<Series> all = new ArrayList<>();
    for (PlacedTrack track : tracks) {
      Series heart = new Series(track.device, false, new TreeMap<>());
      track.minutes.stream()
          .filter(MinuteMargin::scorable)
          .forEach(minute -> heart.byMinute.put(minute.minute(), minute.probability()));
      join(all, heart);
      Series flow = new Series(track.device, true, new TreeMap<>());
      track.airflow.stream()
          .filter(AirflowMinute::scorable)
          .forEach(minute -> flow.byMinute.put(minute.minute(), (float) minute.events().size()));
      join(all, flow);
    }
    return all.stream()
        .map(series -> new Disagreement.Witness(series.airflow, series.byMinute))
        .toList();
  }

  private static void join(List<Series> all, Series next) {
    if (!next.byMinute.isEmpty()) {
      all.stream()
          .filter(
              series ->
                  series.device.equals(next.device)
                      && series.airflow == next.airflow
                      && series.byMinute.lastKey() < next.byMinute.firstKey() + SEAM_MINUTES)
          .findFirst()
          .ifPresentOrElse(series -> series.byMinute.putAll(next.byMinute), () -> all.add(next));
    }
  }
}
