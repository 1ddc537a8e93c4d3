package org.apneastream.recordings.wfdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apneastream.recordings.Channels;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.schemas.PayloadRules;
import org.apneastream.signal.stages.Samples;

/**
 * One signal of a WFDB record. It reads from the file at each call, and holds nothing.
 *
 * @param frameSamples of all the signals that share the file
 * @param position of this signal's first sample in a frame
 */
record WfdbSignal(
    Path file,
    SampleFormat format,
    SignalLine line,
    int frameSamples,
    int position,
    double hertz,
    long samples)
    implements Trace {
  private static final int MOST_FRAME_SAMPLES = 1 << 16;
  private static final int READ_SAMPLES = 1 << 18;

  /** Throws if the record has no ECG that can be read. */
  static WfdbSignal ecg(Path headerFile, WfdbHeader header, ReadOptions options)
      throws BadFileException {
    List<SignalLine> lines = new ArrayList<>();
    for (String text : header.signalLines()) {
      lines.add(SignalLine.parse(headerFile, text));
    }
    if (lines.isEmpty() || lines.size() < header.signals()) {
      throw new BadFileException(
          headerFile,
          "the header describes %s of its %s signals".formatted(lines.size(), header.signals()));
    }
    int index =
        Channels.ecg(
            headerFile,
            lines.stream()
                .map(signal -> new Channels.Channel(signal.name(), signal.unit()))
                .toList(),
            options.channel());
    SignalLine line = lines.get(index);
    SampleFormat format =
        SampleFormat.of(line.format())
            .orElseThrow(
                () ->
                    new BadFileException(
                        headerFile,
                        "the ECG is in format %s; formats 16 and 212 can be read"
                            .formatted(line.format())));
    double hertz = header.framesPerSecond() * line.samplesPerFrame();
    long frameSamples = samplesInFile(lines, line);
    check(headerFile, line, hertz, frameSamples);
    Path file =
        dataFile(headerFile, header, line.fileName())
            .orElseThrow(
                () ->
                    new BadFileException(
                        headerFile,
                        "its signal file "
                            + BadFileException.quote(line.fileName())
                            + " is missing"));
    long stored =
        (size(file) - line.offsetBytes()) * format.blockSamples / format.blockBytes / frameSamples;
    long frames =
        Math.min(
            header.frames() == 0 ? Long.MAX_VALUE : header.frames(), stored - line.skewFrames());
    if (frames < 1 || frames / header.framesPerSecond() > Recording.LONGEST.toSeconds()) {
      throw new BadFileException(
          file,
          frames < 1
              ? "the file holds no samples"
              : "it lasts over " + Recording.LONGEST.toDays() + " days");
    }
    if (stored < header.frames()) {
      options
          .warnings()
          .accept(
              "%s: the file is cut short, after %s of %s samples; it is read as far as it goes"
                  .formatted(file, stored, header.frames()));
    }
    return new WfdbSignal(
        file,
        format,
        line,
        (int) frameSamples,
        (int) samplesInFile(lines.subList(0, index), line),
        hertz,
        frames * line.samplesPerFrame());
  }

  private static long samplesInFile(List<SignalLine> lines, SignalLine with) {
    return lines.stream()
        .filter(other -> other.fileName().equals(with.fileName()))
        .mapToLong(SignalLine::samplesPerFrame)
        .sum();
  }

  private static void check(Path header, SignalLine line, double hertz, long frameSamples)
      throws BadFileException {
    if (hertz < PayloadRules.LEAST_ECG_HERTZ || hertz > PayloadRules.MOST_ECG_HERTZ) {
      throw new BadFileException(
          header,
          "the ECG has %s samples a second; finding beats takes %s to %s"
              .formatted(hertz, PayloadRules.LEAST_ECG_HERTZ, PayloadRules.MOST_ECG_HERTZ));
    }
    if (line.microvoltsPerUnit() < PayloadRules.LEAST_MICROVOLTS_PER_UNIT
        || line.microvoltsPerUnit() > PayloadRules.MOST_MICROVOLTS_PER_UNIT) {
      throw new BadFileException(
          header,
          "the gain makes a unit %s µV, which is no ECG's".formatted(line.microvoltsPerUnit()));
    }
    if (frameSamples > MOST_FRAME_SAMPLES) {
      throw new BadFileException(
          header,
          "a frame has %s samples; the limit is %s".formatted(frameSamples, MOST_FRAME_SAMPLES));
    }
  }

  /** Whether any of the record's signal files is there. */
  static boolean hasFile(Path headerFile, WfdbHeader header) {
    return header.fileNames().stream()
        .anyMatch(name -> dataFile(headerFile, header, name).isPresent());
  }

  /** Only ever beside the header. A record that was renamed still names its old file. */
  private static Optional<Path> dataFile(Path headerFile, WfdbHeader header, String name) {
    Stream<Path> own =
        header.fileNames().size() == 1 && name.toLowerCase(Locale.ROOT).endsWith(".dat")
            ? Stream.of(WfdbRecord.part(headerFile, "dat"))
            : Stream.empty();
    int folders = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1;
    return Stream.concat(Stream.of(headerFile.resolveSibling(name.substring(folders))), own)
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private static long size(Path file) throws BadFileException {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
  }

  @Override
  public long endMillis() {
    return Math.max(1, Math.round(samples * 1000 / hertz));
  }

  @Override
  public Samples read(long fromMillis, long toMillis) throws BadFileException {
    long first = Math.min(samples, Samples.indexAt(fromMillis, hertz));
    short[] values = new short[(int) (Math.min(samples, Samples.indexAt(toMillis, hertz)) - first)];
    int batch = (int) ((long) READ_SAMPLES * line.samplesPerFrame() / frameSamples);
    try (FileChannel channel = FileChannel.open(file)) {
      for (int done = 0; done < values.length; done += batch) {
        int count = Math.min(batch, values.length - done);
        long block = place(first + done) / format.blockSamples;
        long blocks = place(first + done + count - 1) / format.blockSamples + 1 - block;
        ByteBuffer bytes = ByteBuffer.allocate((int) blocks * format.blockBytes);
        channel.position(line.offsetBytes() + block * format.blockBytes);
        // The file's last block may be partial.
        while (bytes.hasRemaining() && channel.read(bytes) >= 0) {}
        for (int i = 0; i < count; i++) {
          values[done + i] =
              format.sample(
                  bytes.array(), (int) (place(first + done + i) - block * format.blockSamples));
        }
      }
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
    return new Samples(fromMillis, toMillis, hertz, (float) line.microvoltsPerUnit(), values);
  }

  /** Where one of this signal's samples lies among all those in the file. */
  private long place(long sample) {
    int perFrame = line.samplesPerFrame();
    long frame = perFrame == 1 ? sample : sample / perFrame;
    return (frame + line.skewFrames()) * frameSamples + position + (sample - frame * perFrame);
  }
}
