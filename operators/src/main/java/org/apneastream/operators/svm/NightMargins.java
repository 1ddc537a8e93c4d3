package org.apneastream.operators.svm;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apneastream.operators.flow.Counted;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.RecordingId;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.nights.RestPeriod;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Minutes;
import org.jspecify.annotations.Nullable;

/** The population's margins, and the events in airflow, for all of a night's recordings. */
final class NightMargins {
  private static final Layout LAYOUT = new Layout("night-margins", 1);

  /** One recording's share of the night, by its own minutes. */
  record Track(
      Origin origin,
      NavigableMap<Integer, MinuteMargin> minutes,
      Motion motion,
      NavigableMap<Integer, AirflowMinute> airflow) {
    /** A copy, with the minutes of these entries in place of its own. */
    Track followedBy(List<JournalEntry> entries) {
      Track copy = new Track(origin, new TreeMap<>(minutes), motion, new TreeMap<>(airflow));
      for (JournalEntry entry : entries) {
        copy.add(entry.minutes());
        if (entry.airflow() != null) {
          copy.add(entry.airflow());
        }
      }
      return copy;
    }

    private void add(Counted more) {
      more.minutes().forEach(minute -> airflow.put(minute.minute(), minute));
    }

    private void add(List<MinuteMargin> more) {
      more.forEach(minute -> minutes.put(minute.minute(), minute));
    }
  }

  final LocalDate night;
  final String modelId;
  final AhiEstimator estimator;

  /** Whether its last report said that more is expected. */
  boolean open;

  /** That of the latest airflow; empty without any. */
  private String airflowMethod = "";

  private final SortedMap<RecordingId, Track> tracks = new TreeMap<>();

  NightMargins(LocalDate night, String modelId, AhiEstimator estimator) {
    this.night = night;
    this.estimator = estimator;
    this.modelId = modelId;
  }

  /** Later minutes replace earlier ones, so final ones replace their previews. */
  void add(Origin origin, List<MinuteMargin> minutes, Motion motion) {
    Track known = tracks.get(origin.id());
    Track track =
        known == null
            ? new Track(origin, new TreeMap<>(), motion, new TreeMap<>())
            : new Track(
                origin,
                known.minutes(),
                Motion.join(List.of(known.motion(), motion)),
                known.airflow());
    track.add(minutes);
    tracks.put(origin.id(), track);
  }

  void add(Origin origin, Counted airflow) {
    airflowMethod = airflow.methodId();
    Track track =
        tracks.computeIfAbsent(
            origin.id(), id -> new Track(origin, new TreeMap<>(), Motion.NONE, new TreeMap<>()));
    track.add(airflow);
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

  void keepAirflowOf(NightMargins other) {
    for (Track track : other.tracks()) {
      add(track.origin(), new Counted(other.airflowMethod, List.copyOf(track.airflow().values())));
    }
  }

  /**
   * The airflow's minutes and events from the night's start, merged as the {@link #timeline} is.
   */
  Counted airflow() {
    long start = startEpochMinute();
    SortedMap<Integer, AirflowMinute> merged = new TreeMap<>();
    for (Track track : tracks()) {
      for (AirflowMinute minute : track.airflow().values()) {
        int index = (int) (track.origin().epochMinute(minute.minute()) - start);
        merged.merge(
            index,
            minute.placed(index, track.origin().startEpochMillis() - start * Minutes.MILLIS),
            (held, other) -> !held.scorable() && other.scorable() ? other : held);
      }
    }
    return new Counted(airflowMethod, List.copyOf(merged.values()));
  }

  /** Earliest first. */
  Collection<Track> tracks() {
    return tracks.values();
  }

  /** The night's minute 0: where its first recording begins, even if that upload was lost. */
  long startEpochMinute() {
    long start = Long.MAX_VALUE;
    for (Track track : tracks()) {
      int first = track.origin().firstMinuteOf(night);
      if (!track.minutes().isEmpty()) {
        first = Math.min(first, track.minutes().firstKey());
      }
      if (!track.airflow().isEmpty()) {
        first = Math.min(first, track.airflow().firstKey());
      }
      start = Math.min(start, track.origin().epochMinute(first));
    }
    return start;
  }

  /**
   * Each monitored minute once, counted from the night's start. Where recordings overlap, the
   * earliest that could score the minute has it. Those outside the main rest period are marked so.
   */
  List<MinuteMargin> timeline() {
    long start = startEpochMinute();
    SortedMap<Integer, MinuteMargin> merged = new TreeMap<>();
    BitSet active = new BitSet();
    for (Track track : tracks()) {
      for (MinuteMargin minute : track.minutes().values()) {
        int index = (int) (track.origin().epochMinute(minute.minute()) - start);
        if (track.motion().contains(minute.minute())) {
          active.set(index);
        }
        merged.merge(
            index,
            minute.at(index),
            (held, other) -> !held.scorable() && other.scorable() ? other : held);
      }
    }
    return RestPeriod.mark(List.copyOf(merged.values()), active);
  }

  void pack(Packer out) {
    LAYOUT.write(out);
    estimator.pack(out.date(night).text(modelId));
    out.flag(open).number(tracks.size());
    for (Track track : tracks()) {
      track.origin().pack(out);
      MinuteMargin.packAll(track.minutes().values(), out);
      track.motion().pack(out);
      new Counted(airflowMethod, List.copyOf(track.airflow().values())).pack(out);
    }
  }

  static NightMargins unpack(Unpacker in) {
    LAYOUT.read(in);
    NightMargins margins = new NightMargins(in.date(), in.text(), AhiEstimator.unpack(in));
    margins.open = in.flag();
    for (int tracks = in.integer(); tracks > 0; tracks--) {
      Origin origin = Origin.unpack(in);
      margins.add(origin, MinuteMargin.unpackAll(in), Motion.unpack(in));
      margins.add(origin, Counted.unpack(in));
    }
    return margins;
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
