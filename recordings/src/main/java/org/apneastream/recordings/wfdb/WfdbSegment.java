package org.apneastream.recordings.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.files.BadFileException;

/** A header that describes signals: a whole record's, or one segment's. */
record WfdbSegment(Path headerFile, WfdbHeader header, List<SignalLine> lines) {
  private static final int MOST_FRAME_SAMPLES = 1 << 16;

  static WfdbSegment of(Path headerFile, WfdbHeader header) throws BadFileException {
    List<SignalLine> lines = new ArrayList<>();
    for (String text : header.signalLines()) {
      lines.add(SignalLine.parse(headerFile, text));
    }
    if (lines.isEmpty() || lines.size() < header.signals()) {
      throw new BadFileException(
          headerFile,
          "the header describes %s of its %s signals".formatted(lines.size(), header.signals()));
    }
    return new WfdbSegment(headerFile, header, lines);
  }

  WfdbSignal signal(int index, ReadOptions options) throws BadFileException {
    SignalLine line = lines.get(index);
    SampleFormat format =
        SampleFormat.of(line.format())
            .orElseThrow(
                () ->
                    new BadFileException(
                        headerFile,
                        "the signal is in format %s, %s"
                            .formatted(
                                line.format(),
                                Set.of(508, 516, 524).contains(line.format())
                                    ? "which is compressed with FLAC; convert it to format 16, as with xform"
                                    : "which WFDB does not have")));
    long frameSamples = samplesInFile(lines, line);
    if (frameSamples > MOST_FRAME_SAMPLES) {
      throw new BadFileException(
          headerFile,
          "a frame has %s samples; the limit is %s".formatted(frameSamples, MOST_FRAME_SAMPLES));
    }
    Path file =
        dataFile(headerFile, header, line.fileName())
            .orElseThrow(
                () ->
                    new BadFileException(
                        headerFile,
                        "its signal file "
                            + BadFileException.quote(line.fileName())
                            + " is missing"));
    long bytes = size(file) - line.offsetBytes();
    if (bytes < 0) {
      throw new BadFileException(file, "the file holds no samples: it ends before their offset");
    }
    long stored = bytes * format.blockSamples / format.blockBytes / frameSamples;
    if (stored < header.frames()) {
      options.cutShort(file, "after %s of %s samples".formatted(stored, header.frames()));
    }
    long frames =
        Math.min(
            header.frames() == 0 ? Long.MAX_VALUE : header.frames(),
            Math.max(0, stored - line.skewFrames()));
    return new WfdbSignal(
        file,
        format,
        line,
        (int) frameSamples,
        (int) samplesInFile(lines.subList(0, index), line),
        header.framesPerSecond() * line.samplesPerFrame(),
        frames * line.samplesPerFrame(),
        new ArrayList<>());
  }

  private static long samplesInFile(List<SignalLine> lines, SignalLine with) {
    return lines.stream()
        .filter(other -> other.fileName().equals(with.fileName()))
        .mapToLong(SignalLine::samplesPerFrame)
        .sum();
  }

  /** Whether any of the record's signal files is there. */
  static boolean hasFile(Path headerFile, WfdbHeader header) {
    return header.fileNames().stream()
        .anyMatch(name -> dataFile(headerFile, header, name).isPresent());
  }

  /** A record that was renamed still names its old file. */
  private static Optional<Path> dataFile(Path headerFile, WfdbHeader header, String name) {
    Stream<Path> own =
        header.fileNames().size() == 1 && name.toLowerCase(Locale.ROOT).endsWith(".dat")
            ? Stream.of(WfdbRecord.part(headerFile, "dat"))
            : Stream.empty();
    return Stream.concat(Stream.of(beside(headerFile, name)), own)
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** A header cannot name a file in another folder. */
  static Path beside(Path headerFile, String name) {
    return headerFile.resolveSibling(
        name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1));
  }

  private static long size(Path file) throws BadFileException {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
  }
}
