package org.apneastream.cli.batch;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.MinuteResults;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;

/** The latest revision of each minute and night that a {@link BatchJob} put out. */
public final class BatchResults {
  private record Track(String patient, String recording) {}

  private final Map<Track, SortedMap<Integer, MinuteResult>> minutes = new HashMap<>();
  private final Map<String, SortedMap<LocalDate, Night>> nights = new HashMap<>();
  private final List<Rejection> rejections = new ArrayList<>();

  BatchResults() {}

  synchronized void add(MinuteResults results) {
    var track =
        minutes.computeIfAbsent(
            new Track(results.getPatient(), results.getRecording()), key -> new TreeMap<>());
    results.getMinutes().forEach(minute -> track.put(minute.getMinute(), minute));
  }

  synchronized void add(Night night) {
    nights.computeIfAbsent(night.getPatient(), key -> new TreeMap<>()).put(night.getNight(), night);
  }

  synchronized void add(Rejection rejection) {
    rejections.add(rejection);
  }

  /** In order. */
  public synchronized List<MinuteResult> minutes(String patient, String recording) {
    return List.copyOf(
        minutes.getOrDefault(new Track(patient, recording), Collections.emptySortedMap()).values());
  }

  /** Earliest first. */
  public synchronized List<Night> nights(String patient) {
    return List.copyOf(nights.getOrDefault(patient, Collections.emptySortedMap()).values());
  }

  public synchronized List<Rejection> rejections() {
    return List.copyOf(rejections);
  }
}
