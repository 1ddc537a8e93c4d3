package org.apneastream.recordings.wfdb;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.signals.Channel;
import org.apneastream.recordings.signals.Joined;
import org.apneastream.recordings.signals.Signal;

/** The signals of a record, in one segment or in several. */
public final class WfdbChannels {
  /** A segment, and the frame at which it begins. */
  private record PlacedSegment(WfdbSegment segment, long frame, long frames) {}

  private WfdbChannels() {}

  public static List<Channel> of(Path headerFile, WfdbHeader header, ReadOptions options)
      throws BadFileException {
    if (header.segmentLines().isEmpty()) {
      WfdbSegment whole = WfdbSegment.of(headerFile, header);
      return channels(whole, index -> () -> whole.signal(index, options));
    }
    List<PlacedSegment> segments = segments(headerFile, header, options);
    // A first segment of no length lists all the signals, of which each later one has some.
    PlacedSegment layout = segments.get(0);
    return channels(layout.segment, index -> () -> joined(segments, index, options));
  }

  private static List<Channel> channels(WfdbSegment segment, IntFunction<Channel.Opener> opener) {
    return IntStream.range(0, segment.lines().size())
        .mapToObj(
            i ->
                new Channel(
                    segment.lines().get(i).name(), segment.lines().get(i).unit(), opener.apply(i)))
        .toList();
  }

  /** The headers of a record's segments, which are no recordings of their own. */
  public static List<Path> segmentFiles(Path headerFile, WfdbHeader header) {
    return header.segmentLines().stream()
        .map(line -> WfdbSegment.beside(headerFile, line.split("\\h", 2)[0] + ".hea"))
        .toList();
  }

  private static List<PlacedSegment> segments(
      Path headerFile, WfdbHeader header, ReadOptions options) throws BadFileException {
    List<PlacedSegment> segments = new ArrayList<>();
    List<Path> files = segmentFiles(headerFile, header);
    long frame = 0;
    int absent = 0;
    for (int i = 0; i < files.size(); i++) {
      String line = header.segmentLines().get(i);
      if (!line.matches("\\S+\\h+\\d{1,12}")) {
        throw new BadFileException(
            headerFile,
            "expected a segment's name and length, not " + BadFileException.quote(line));
      }
      long frames = Long.parseLong(line.split("\\h+", 2)[1]);
      if (Files.isRegularFile(files.get(i))) {
        segments.add(
            new PlacedSegment(
                WfdbSegment.of(files.get(i), WfdbHeader.read(files.get(i))), frame, frames));
      } else if (!line.startsWith("~")) {
        absent++;
      }
      frame += frames;
    }
    if (segments.isEmpty()) {
      throw new BadFileException(headerFile, "none of its segments lies beside it");
    }
    if (absent > 0) {
      options
          .warnings()
          .accept(
              "%s: %s of its segments are missing; the rest are read"
                  .formatted(headerFile, absent));
    }
    return segments;
  }

  private static Signal joined(List<PlacedSegment> segments, int index, ReadOptions options)
      throws BadFileException {
    PlacedSegment layout = segments.get(0);
    SignalLine wanted = layout.segment.lines().get(index);
    double hertz = layout.segment.header().framesPerSecond() * wanted.samplesPerFrame();
    List<Joined.Piece> pieces = new ArrayList<>();
    for (PlacedSegment placed : segments) {
      List<SignalLine> lines = placed.segment.lines();
      int own =
          layout.frames > 0
              ? index
              : lines.stream().map(SignalLine::name).toList().indexOf(wanted.name());
      if (placed.frames > 0 && own >= 0 && own < lines.size()) {
        WfdbSignal signal = placed.segment.signal(own, options);
        if (signal.hertz() != hertz || !signal.line().unit().equals(wanted.unit())) {
          throw new BadFileException(
              placed.segment.headerFile(), "the segment changes a signal's rate or unit");
        }
        Joined.append(
            pieces,
            placed.frame * wanted.samplesPerFrame(),
            signal,
            0,
            Math.min(signal.length(), placed.frames * wanted.samplesPerFrame()));
      }
    }
    return new Joined(hertz, pieces);
  }
}
