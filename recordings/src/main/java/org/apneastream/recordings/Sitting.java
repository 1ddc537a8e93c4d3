package org.apneastream.recordings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.signals.Joined;
import org.apneastream.recordings.signals.Kind;
import org.apneastream.recordings.signals.Lead;
import org.apneastream.recordings.signals.Signal;
import org.apneastream.signal.stages.Beats;

/** The files of one recording, earliest first: one, or those that a device wrote in one night. */
public record Sitting(List<Path> files) {
  public Sitting(Path file) {
    this(List.of(file));
  }

  public Path first() {
    return files.get(0);
  }

  /** A later file that cannot be read is left out, with a warning. */
  public Recording read(ReadOptions options) throws BadFileException {
    Contents first = RecordingFiles.contents(first(), options);
    List<Contents> parts = new ArrayList<>(List.of(first));
    for (Path file : files.subList(1, files.size())) {
      try {
        parts.add(RecordingFiles.contents(file, options));
      } catch (BadFileException e) {
        options.warnings().accept(e.getMessage());
      }
    }
    return (parts.size() == 1 ? first : join(parts)).recording(first(), options);
  }

  private static Contents join(List<Contents> parts) {
    Start start = parts.get(0).start();
    List<Beats> beats = new ArrayList<>();
    Map<Kind, Lead> firsts = new EnumMap<>(Kind.class);
    Map<Kind, List<Joined.Piece>> pieces = new EnumMap<>(Kind.class);
    for (Contents part : parts) {
      long offset = start.millisUntil(part.start());
      if (part.beats() != null) {
        Beats own = part.beats().shifted(offset);
        long from =
            beats.isEmpty() ? offset : Math.max(offset, beats.get(beats.size() - 1).endMillis());
        beats.add(own.slice(from, Math.max(from, own.endMillis())));
      }
      part.leads()
          .forEach(
              (kind, lead) -> {
                firsts.putIfAbsent(kind, lead);
                Signal signal = lead.signal();
                long at = Math.round(offset * signal.hertz() / 1000);
                long early = Math.min(signal.length(), Math.max(0, -at));
                Joined.append(
                    pieces.computeIfAbsent(kind, key -> new ArrayList<>()),
                    at,
                    signal,
                    early,
                    signal.length() - early);
              });
    }
    firsts.replaceAll(
        (kind, lead) ->
            new Lead(
                new Joined(lead.signal().hertz(), Objects.requireNonNull(pieces.get(kind))),
                lead.factor()));
    return new Contents(
        start,
        beats.isEmpty() ? null : Beats.join(beats),
        firsts,
        // The least telling of its parts' sensors.
        Collections.max(parts.stream().map(Contents::flowSensor).toList()),
        parts.stream().anyMatch(Contents::therapy));
  }
}
