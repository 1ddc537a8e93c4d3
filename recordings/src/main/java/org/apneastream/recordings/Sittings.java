package org.apneastream.recordings;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apneastream.recordings.edf.EdfFile;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileNames;
import org.apneastream.recordings.signals.Kind;
import org.apneastream.recordings.signals.Lead;
import org.apneastream.recordings.text.TextFile;
import org.apneastream.recordings.wfdb.WfdbHeader;
import org.apneastream.recordings.wfdb.WfdbRecord;
import org.apneastream.signal.nights.NightClock;
import org.jspecify.annotations.Nullable;

/** Sorts a folder's files into recordings. */
public final class Sittings {
  /** Starts are in whole seconds, and clocks are corrected. */
  private static final long SLACK_MILLIS = 2000;

  /** A device, as far as a folder's files tell one from another. */
  private record Device(@Nullable Path folder, String name) {}

  /** A file that says when it began. Its local time stands in for UTC. */
  private record Dated(Path file, Device device, Instant start) {}

  private record Part(Path file, Contents contents) {}

  private Sittings() {}

  /**
   * Joins the files that one device wrote in one night, unless they overlap. A file of that device
   * and night with nothing to screen, such as a CPAP machine's log of leaks, is passed over.
   */
  public static List<Sitting> in(Path folder, ReadOptions options) throws BadFileException {
    List<Path> all = RecordingFiles.in(folder);
    Map<Path, Path> firstOfNight =
        firstOfNight(all.stream().flatMap(file -> dated(file, options).stream()).toList());
    Map<Path, List<Path>> groups = new LinkedHashMap<>();
    for (Path file : all) {
      groups
          .computeIfAbsent(firstOfNight.getOrDefault(file, file), key -> new ArrayList<>())
          .add(file);
    }
    ReadOptions quiet = options.warningTo(warning -> {});
    return groups.values().stream()
        .flatMap(
            files ->
                files.size() == 1 ? Stream.of(new Sitting(files)) : sort(files, quiet).stream())
        .filter(sitting -> groups.size() == 1 || !isMachinesOximetry(sitting.first()))
        .toList();
  }

  /**
   * For each file, its device's first of that night. The night lasts as it would for one recording.
   */
  private static Map<Path, Path> firstOfNight(List<Dated> files) {
    Map<Device, Dated> latestFirst = new HashMap<>();
    Map<Path, Path> firsts = new HashMap<>();
    for (Dated file : files.stream().sorted(Comparator.comparing(Dated::start)).toList()) {
      Dated first =
          latestFirst.merge(
              file.device,
              file,
              (before, next) ->
                  Duration.between(before.start, next.start).toMillis()
                          < NightClock.nightEndMillis(before.start, ZoneOffset.UTC, 0)
                      ? before
                      : next);
      firsts.put(file.file, first.file);
    }
    return firsts;
  }

  /** A CPAP machine writes such a file even for a session too short to have a file of flow. */
  private static boolean isMachinesOximetry(Path file) {
    try {
      return EdfFile.claims(file) && new EdfFile(file).isMachinesWithout(Kind.FLOW);
    } catch (BadFileException e) {
      return false;
    }
  }

  private static Optional<Dated> dated(Path file, ReadOptions options) {
    try {
      if (WfdbRecord.claims(file)) {
        WfdbHeader header = WfdbRecord.header(file);
        return dated(
            file, FileNames.series(RecordingFiles.name(file)) + header.signals(), header.start());
      }
      if (EdfFile.claims(file)) {
        EdfFile edf = new EdfFile(file);
        return dated(file, edf.device(), edf.start());
      }
      TextFile text = new TextFile(file);
      return dated(file, text.device(), text.start(options.zone()));
    } catch (BadFileException e) {
      // It stays alone, and reading it will give the cause.
      return Optional.empty();
    }
  }

  private static Optional<Dated> dated(Path file, String device, Start start) {
    return start
        .moment()
        .map(
            moment ->
                new Dated(
                    file, new Device(file.getParent(), device), moment.toInstant(ZoneOffset.UTC)));
  }

  private static List<Sitting> sort(List<Path> files, ReadOptions options) {
    List<Part> parts = new ArrayList<>();
    List<Sitting> refused = new ArrayList<>();

    for (Path file : files) {
      try {
        parts.add(new Part(file, RecordingFiles.contents(file, options)));
      } catch (BadFileException e) {
        if (!e.lacksChannel()) {
          refused.add(new Sitting(file));
        }
      }
    }
    parts.sort(
        Comparator.comparing((Part part) -> !part.contents.isRecording())
            .thenComparing(part -> part.contents.start().moment().orElseThrow()));
    if (parts.isEmpty() || !parts.get(0).contents.isRecording() || !fit(parts)) {
      return files.stream().map(Sitting::new).toList();
    }
    refused.add(0, new Sitting(parts.stream().map(Part::file).toList()));
    return refused;
  }

  /** Whether the parts' beats, and each kind of their signals, follow each other and are alike. */
  private static boolean fit(List<Part> parts) {
    Start origin = parts.get(0).contents.start();
    Map<Object, Contents> latest = new HashMap<>();
    for (Part part : parts) {
      Contents next = part.contents;
      for (Object kind : next.beats() == null ? next.leads().keySet() : Set.of(Kind.ECG)) {
        Contents before = latest.put(kind, next);
        if (before != null
            && (origin.millisUntil(before.start()) + before.endMillis()
                    > origin.millisUntil(next.start()) + SLACK_MILLIS
                || before.start().equals(next.start())
                || !alike(before.leads().get(kind), next.leads().get(kind)))) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean alike(@Nullable Lead one, @Nullable Lead other) {
    if (one == null || other == null) {
      return one == null && other == null;
    }
    return one.factor() == other.factor()
        && Math.abs(one.signal().hertz() / other.signal().hertz() - 1) < 1e-3;
  }
}
