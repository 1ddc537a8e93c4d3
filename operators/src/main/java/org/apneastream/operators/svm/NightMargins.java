package org.apneastream.operators.svm;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apneastream.operators.flow.Counted;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.RecordingId;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.jspecify.annotations.Nullable;

/** The population's margins, and the events in airflow, for all of a night's recordings. */
final class NightMargins {
  /** Version 1 lacks {@link #borrowed} and {@link #lentUntilEpochMinute}. */
  private static final Layout LAYOUT = new Layout("night-margins", 2);

  /** A signal may drop out for so long about the end of a night. */
  private static final int NEAR_MINUTES = 60;

  final LocalDate night;
  final String modelId;
  final AhiEstimator estimator;

  /** Whether its last report said that more is expected. */
  boolean open;

  /** That of the latest airflow; empty without any. */
  private String airflowMethod = "";

  private final SortedMap<RecordingId, Track> tracks = new TreeMap<>();

  /** The end of a {@link NoonSleep}, copied from the next night. */
  private List<Track> borrowed = List.of();

  /** Its minutes before this one count with the night before. */
  private long lentUntilEpochMinute;

  NightMargins(LocalDate night, String modelId, AhiEstimator estimator) {
    this.night = night;
    this.estimator = estimator;
    this.modelId = modelId;
  }

  /** Later minutes replace earlier ones, so final ones replace their previews. */
  void add(Origin origin, List<MinuteMargin> minutes, Motion motion) {
    Track known = tracks.getOrDefault(origin.id(), Track.empty(origin));
    Track track =
        new Track(
            origin, known.minutes(), Motion.join(List.of(known.motion(), motion)), known.airflow());
    track.add(minutes);
    tracks.put(origin.id(), track);
  }

  void add(Origin origin, Counted airflow) {
    airflowMethod = airflow.methodId();
    tracks.computeIfAbsent(origin.id(), id -> Track.empty(origin)).add(airflow);
  }

  /** Takes entries of this recording, in the journal's order. */
  void add(Origin origin, List<JournalEntry> entries) {
    for (JournalEntry entry : entries) {
      if (entry.airflow() != null) {
        add(origin, entry.airflow());
      }
    }
    add(
        origin,
        entries.stream().flatMap(entry -> entry.minutes().stream()).toList(),
        Motion.join(entries.stream().map(JournalEntry::motion).toList()));
  }

  String airflowMethod() {
    return airflowMethod;
  }

  @Nullable Track track(Origin origin) {
    return tracks.get(origin.id());
  }

  /** Takes over what scoring the heartbeats again does not give: airflow, and each setup. */
  void keepRestOf(NightMargins before) {
    for (Track track : before.tracks()) {
      add(track.origin(), List.of(), track.motion());
      add(track.origin(), new Counted(before.airflowMethod, List.copyOf(track.airflow().values())));
    }
  }

  void borrow(NightMargins next, long untilEpochMinute) {
    borrowed =
        next.tracks().stream()
            .map(track -> track.between(0, untilEpochMinute))
            .filter(track -> !track.isEmpty())
            .map(Track::copy)
            .toList();
    if (airflowMethod.isEmpty() && !borrowed.isEmpty()) {
      airflowMethod = next.airflowMethod;
    }
  }

  void lendUntil(long epochMinute) {
    lentUntilEpochMinute = epochMinute;
  }

  /** Equal for two nights, or one at two times, that hold the same. */
  ByteBuffer content() {
    Packer out = new Packer();
    pack(out);
    return ByteBuffer.wrap(out.toBytes());
  }

  /** One track for each recording, earliest first. */
  static List<Track> joined(Stream<Track> shares) {
    SortedMap<RecordingId, Track> joined = new TreeMap<>();
    shares.forEach(share -> joined.merge(share.origin().id(), share, Track::plus));
    return List.copyOf(joined.values());
  }

  /** The tracks whose minutes count with this night, earliest first. */
  List<Track> counted() {
    return lentUntilEpochMinute == 0 && borrowed.isEmpty()
        ? List.copyOf(tracks())
        : joined(
            Stream.concat(
                tracks().stream().map(track -> track.between(lentUntilEpochMinute, Long.MAX_VALUE)),
                borrowed.stream()));
  }

  /** Those that were recorded in this night, earliest first. */
  Collection<Track> tracks() {
    return tracks.values();
  }

  /** The night's minute 0: where its first recording begins, even if that upload was lost. */
  long startEpochMinute() {
    long start = Long.MAX_VALUE;
    for (Track track : tracks()) {
      int first = Math.min(track.origin().firstMinuteOf(night), track.firstMinute());
      start = Math.min(start, track.origin().epochMinute(first));
    }
    // Where recordings name different time zones, the next night can have begun before this one.
    for (Track track : borrowed) {
      start = Math.min(start, track.origin().epochMinute(track.firstMinute()));
    }
    return start;
  }

  int recordedMinutes() {
    return tracks().stream().mapToInt(track -> track.minutes().size()).sum();
  }

  Timeline timeline() {
    return Timeline.of(
        counted(),
        startEpochMinute(),
        estimator,
        tracks().stream().anyMatch(this::runsIntoAnotherNight));
  }

  /** A device that is left on, but hears nothing, does not. */
  private boolean runsIntoAnotherNight(Track track) {
    int first = track.origin().firstMinuteOf(night);
    int end = track.origin().firstMinuteOf(night.plusDays(1));
    return (first > 0 && track.hasSignal(first, first + NEAR_MINUTES))
        || (track.lastMinute() + 1 >= end && track.hasSignal(end - NEAR_MINUTES, end));
  }

  void pack(Packer out) {
    LAYOUT.write(out);
    estimator.pack(out.date(night).text(modelId));
    out.flag(open).list(tracks(), (track, to) -> track.pack(to, airflowMethod));
    out.list(borrowed, (track, to) -> track.pack(to, airflowMethod)).number(lentUntilEpochMinute);
  }

  static NightMargins unpack(Unpacker in) {
    int version = LAYOUT.read(in);
    NightMargins margins = new NightMargins(in.date(), in.text(), AhiEstimator.unpack(in));
    margins.open = in.flag();
    in.list(margins::unpackTrack).forEach(track -> margins.tracks.put(track.origin().id(), track));
    if (version >= 2) {
      margins.borrowed = in.list(margins::unpackTrack);
      margins.lentUntilEpochMinute = in.number();
    }
    return margins;
  }

  private Track unpackTrack(Unpacker in) {
    Origin origin = Origin.unpack(in);
    List<MinuteMargin> minutes = MinuteMargin.unpackAll(in);
    Track track = new Track(origin, new TreeMap<>(), Motion.unpack(in), new TreeMap<>());
    track.add(minutes);
    Counted airflow = Counted.unpack(in);
    track.add(airflow);
    airflowMethod = airflow.methodId();
    return track;
  }

  static final class Format implements Codec<NightMargins> {
    @Override
    public void pack(NightMargins margins, Packer out) {
      margins.pack(out);
    }

    @Override
    public NightMargins unpack(Unpacker in, int version) {
      return NightMargins.unpack(in);
    }
  }
}
