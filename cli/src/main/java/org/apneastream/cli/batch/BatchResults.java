package org.apneastream.cli.batch;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Step;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.MinuteResults;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;

/** The latest revision of each minute and night that a {@link BatchJob} put out. */
public final class BatchResults {
  private record Track(String patient, String recording) {}

  private final Map<Track, SortedMap<Integer, MinuteResult>> minutes = new HashMap<>();
  private final Map<String, SortedMap<LocalDate, WithAdditions<Night>>> nights = new HashMap<>();
  private final List<Rejection> rejections = new ArrayList<>();

  /** Packed spans, since a folder of nights has many millions of beats. */
  private final Map<Track, List<byte[]>> beats = new HashMap<>();

  BatchResults() {}

  synchronized void add(Flow<Beats> flow) {
    if (flow instanceof Flow.Chunk<Beats> chunk && chunk.step() != Step.PREVIEW) {
      Origin origin = chunk.stretch().origin();
      beats
          .computeIfAbsent(
              new Track(origin.patient(), origin.recording()), key -> new ArrayList<>())
          .add(new Packer().list(chunk.items(), Beats::pack).toBytes());
    }
  }

  synchronized void add(MinuteResults results) {
    var track =
        minutes.computeIfAbsent(
            new Track(results.getPatient(), results.getRecording()), key -> new TreeMap<>());
    results.getMinutes().forEach(minute -> track.put(minute.getMinute(), minute));
  }

  synchronized void add(WithAdditions<Night> whole) {
    Night night = whole.message();
    nights.computeIfAbsent(night.getPatient(), key -> new TreeMap<>()).put(night.getNight(), whole);
  }

  synchronized void add(Rejection rejection) {
    rejections.add(rejection);
  }

  /** In order. */
  public synchronized List<MinuteResult> minutes(String patient, String recording) {
    return List.copyOf(
        minutes.getOrDefault(new Track(patient, recording), Collections.emptySortedMap()).values());
  }

  /** In the order of their uploads. */
  public synchronized void forEachBeats(String patient, String recording, Consumer<Beats> action) {
    for (byte[] spans : beats.getOrDefault(new Track(patient, recording), List.of())) {
      new Unpacker(spans).list(Beats::unpack).forEach(action);
    }
  }

  /** Earliest first. */
  public List<Night> nights(String patient) {
    return nightsWithAdditions(patient).stream().map(WithAdditions::message).toList();
  }

  /** The same, with their additions. */
  public synchronized List<WithAdditions<Night>> nightsWithAdditions(String patient) {
    return List.copyOf(nights.getOrDefault(patient, Collections.emptySortedMap()).values());
  }

  public synchronized List<Rejection> rejections() {
    return List.copyOf(rejections);
  }
}
