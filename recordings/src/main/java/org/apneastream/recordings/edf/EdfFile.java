package org.apneastream.recordings.edf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apneastream.recordings.Contents;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileNames;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.recordings.signals.Channel;
import org.apneastream.recordings.signals.Channels;
import org.apneastream.recordings.signals.Joined;
import org.apneastream.recordings.signals.Kind;
import org.apneastream.recordings.signals.Signal;
import org.apneastream.signal.stages.FlowSensor;

/** An EDF, EDF+ or BDF file. Times count from its first record. */
public final class EdfFile {
  private static final int MOST_ANNOTATIONS = 1_000_000;

  /** A note on the recording. Its duration is 0 if it has none. */
  public record Annotation(double onsetSeconds, double durationSeconds, String text) {}

  /** Records that follow each other without a gap. */
  private record GaplessRecords(long record, double seconds) {}

  private final Path file;
  private final EdfHeader header;
  private final List<EdfHeader.Entry> notes;

  /** From the header's start, which is in whole seconds, to the first record. */
  private final double leadSeconds;

  private final List<GaplessRecords> runs = new ArrayList<>();

  public EdfFile(Path file) throws BadFileException {
    this.file = file;
    header = EdfHeader.read(file);
    notes = header.entries().stream().filter(EdfHeader.Entry::isAnnotations).toList();
    try (FileChannel in = FileChannel.open(file)) {
      double lead = header.records() == 0 || notes.isEmpty() ? 0 : recordStart(in, 0);
      leadSeconds = Math.abs(lead) <= Recording.LONGEST.toSeconds() ? lead : 0;
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
  }

  /** By its extension, or else by how it begins. */
  public static boolean claims(Path file) {
    if (String.valueOf(file.getFileName()).matches("(?is).*\\.(edf|bdf|rec)\\+?")) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(256), StandardCharsets.ISO_8859_1)
          .matches("(0 {7}|.BIOSEMI)[^\r\n]{248}");
    } catch (IOException e) {
      return false;
    }
  }

  public Start start() {
    long nanos = Math.round(leadSeconds * 1e3) * 1_000_000;
    LocalTime time = header.start().time();
    return header
        .start()
        .moment()
        .map(moment -> Start.of(moment.plusNanos(nanos)))
        .orElse(new Start(header.start().date(), time == null ? null : time.plusNanos(nanos)));
  }

  /** The same for the files that one recorder writes of one patient. */
  public String device() {
    return header.anonymous()
        ? header.device() + FileNames.series(FileNames.stem(file))
        : header.device();
  }

  /** None in a file of annotations alone. */
  public List<Channel> channels() {
    return header.entries().stream()
        .filter(entry -> !entry.isAnnotations())
        // Where records have no duration, a single value beside the annotations is a checksum.
        .filter(entry -> header.recordSeconds() > 0 || notes.isEmpty() || entry.samples() > 1)
        .map(
            entry ->
                new Channel(entry.label(), entry.unit(), () -> signal(entry), entry.transducer()))
        .toList();
  }

  /** Whether it only goes with recordings: annotations, a summary, or a CPAP machine's log. */
  public boolean isCompanion() {
    return channels().isEmpty()
        || header.isDailySummary()
        || (isMachinesWithout(Kind.FLOW) && isMachinesWithout(Kind.SPO2));
  }

  /** Whether a CPAP machine wrote it, and it has no such channel. */
  public boolean isMachinesWithout(Kind kind) {
    return header.isOfMachine()
        && channels().stream().allMatch(channel -> kind.rank(channel.name()) < 0);
  }

  public Contents read(ReadOptions options) throws BadFileException {
    if (channels().isEmpty()) {
      throw new BadFileException(file, "the file holds only annotations");
    }
    if (header.isDailySummary()) {
      throw BadFileException.lackingChannel(
          file,
          "it is a daily summary, with no signals; a CPAP machine's airflow is in the files named BRP.edf, in its card's folder DATALOG");
    }
    if (header.recordSeconds() == 0) {
      throw new BadFileException(
          file,
          "the header's duration of a record is 0, so its signals have no rate; export the file again");
    }
    Contents found = Channels.contents(file, start(), channels(), options);
    Contents contents =
        header.isOfMachine()
            ? new Contents(start(), null, found.leads(), FlowSensor.FLOW, true)
            : found;
    if (header.records() < header.promised()) {
      options.cutShort(
          file, "after %s of %s records".formatted(header.records(), header.promised()));
    }
    return contents;
  }

  private Signal signal(EdfHeader.Entry entry) throws BadFileException {
    Signal stored = new EdfSignal(file, header, entry);
    if (!header.discontinuous() || notes.isEmpty()) {
      return stored;
    }
    findRuns();
    List<Joined.Piece> pieces = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      GaplessRecords run = runs.get(i);
      long records = (i + 1 < runs.size() ? runs.get(i + 1).record : header.records()) - run.record;
      Joined.append(
          pieces,
          Math.round(run.seconds * stored.hertz()),
          stored,
          run.record * entry.samples(),
          records * entry.samples());
    }
    return new Joined(stored.hertz(), pieces);
  }

  private void findRuns() throws BadFileException {
    runs.clear();
    try (FileChannel in = FileChannel.open(file)) {
      GaplessRecords run = null;
      for (long record = 0; record < header.records(); record++) {
        double seconds = record == 0 ? 0 : recordStart(in, record) - leadSeconds;
        // A record whose time is unreadable, or goes back, follows the one before it.
        if (run == null
            || seconds - run.seconds - (record - run.record) * header.recordSeconds() > 1e-3) {
          if (seconds > Recording.LONGEST.toSeconds() || runs.size() == Joined.MOST_PIECES) {
            throw new BadFileException(
                file,
                "record %s lies beyond the limit of %s days or %s gaps"
                    .formatted(record + 1, Recording.LONGEST.toDays(), Joined.MOST_PIECES));
          }
          run = new GaplessRecords(record, seconds);
          runs.add(run);
        }
      }
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
  }

  /** NaN if it is unreadable. */
  private double recordStart(FileChannel in, long record) throws IOException {
    return Spelling.number(text(in, record, notes.get(0), 64).split("[\u0014\u0015]", 2)[0]);
  }

  private String text(FileChannel in, long record, EdfHeader.Entry entry, int mostBytes)
      throws IOException {
    return new String(
        Signal.bytes(
            in,
            header.position(record) + entry.offset(),
            Math.min(mostBytes, header.sampleBytes() * entry.samples())),
        StandardCharsets.UTF_8);
  }

  /** In the file's order. A malformed one is left out. */
  public List<Annotation> annotations() throws BadFileException {
    List<Annotation> found = new ArrayList<>();
    try (FileChannel in = FileChannel.open(file)) {
      for (long record = 0; record < header.records() && !notes.isEmpty(); record++) {
        for (EdfHeader.Entry entry : notes) {
          Pattern.compile("\0+")
              .splitAsStream(text(in, record, entry, Integer.MAX_VALUE))
              .forEach(list -> parse(list, found));
        }
        if (found.size() > MOST_ANNOTATIONS) {
          throw new BadFileException(file, "it has over " + MOST_ANNOTATIONS + " annotations");
        }
      }
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
    return found;
  }

  /** An onset, byte 21 and a duration if there is one, and then texts that each follow byte 20. */
  private void parse(String list, List<Annotation> found) {
    String[] parts = list.split("\u0014", -1);
    String[] times = parts[0].split("\u0015", 2);
    double onset = Spelling.number(times[0]) - leadSeconds;
    double duration = times.length > 1 ? Spelling.number(times[1]) : 0;
    for (int i = 1; i < parts.length; i++) {
      if (!parts[i].isEmpty() && Double.isFinite(onset) && duration >= 0) {
        found.add(new Annotation(onset, duration, parts[i]));
      }
    }
  }
}
