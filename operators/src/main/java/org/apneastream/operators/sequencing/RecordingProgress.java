package org.apneastream.operators.sequencing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Piece;
import org.apneastream.operators.state.Codec;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Setup;

/** What has arrived of one recording. */
final class RecordingProgress {
  /** Version 1 lacks {@link #previewedUntilMillis} and version 2 {@link #newestMarks}. */
  private static final Layout LAYOUT = new Layout("recording-progress", 3);

  static final long NEVER = Long.MAX_VALUE;

  /** Each gap costs a range, and the progress is rewritten with every upload. */
  private static final int MOST_RANGES = 1024;

  private static final long ROUNDING_MILLIS = Rules.CLOCK_ROUNDING.toMillis();

  /** What a night's next report will say. */
  static final class Unreported {
    final LocalDate night;
    int uploads;
    int duplicates;

    Unreported(LocalDate night, int uploads, int duplicates) {
      this.night = night;
      this.uploads = uploads;
      this.duplicates = duplicates;
    }
  }

  final long key;

  /** As the highest upload gave it, but for its {@link #setupAfter setup}. */
  Origin origin;

  /** In sequence order, which is also time order. */
  List<UploadRange> ranges = new ArrayList<>();

  List<Unreported> unreported = new ArrayList<>();

  /** Whether the upload that ends the recording is here. It is then the last of the last range. */
  boolean ended;

  long lastArrival;

  /** When to publish what there is, unless more comes first. */
  long publishAt = NEVER;

  /** When the same device was first heard on a later recording. */
  long supersededAt = NEVER;

  /** How far into the recording a provisional night has looked. */
  long previewedUntilMillis;

  ContentMarks.Block newestMarks = new ContentMarks.Block();

  RecordingProgress(long key, Origin origin) {
    this.key = key;
    this.origin = origin;
  }

  /** The number of ranges that begin at or before this sequence number. */
  int rangesUpTo(int sequence) {
    int count = ranges.size();
    while (count > 0 && ranges.get(count - 1).first > sequence) {
      count--;
    }
    return count;
  }

  /** Whether the piece is here already. Throws if it is neither that nor a sound addition. */
  boolean isDuplicate(Piece piece) throws BadMessageException {
    int index = rangesUpTo(piece.sequence());
    UploadRange before = index > 0 ? ranges.get(index - 1) : null;
    UploadRange after = index < ranges.size() ? ranges.get(index) : null;
    long start = piece.span().startMillis();
    long end = piece.span().endMillis();
    if (before != null && piece.sequence() < before.next) {
      if (start < before.startMillis || end > before.endMillis) {
        throw conflict(
            piece,
            "was already used for another part of the recording; a device that restarts must begin a new recording");
      }
      checkInTime(piece);
      return true;
    }
    if ((before != null
            && (start < before.endMillis - ROUNDING_MILLIS || start < before.startMillis))
        || (after != null
            && (end > after.startMillis + ROUNDING_MILLIS || start > after.startMillis))) {
      throw conflict(piece, "overlaps another upload by over a second, or is out of order with it");
    }
    if (after == null && ended) {
      throw conflict(piece, "follows the upload that ended the recording");
    }
    if (before != null
        && piece.receipt().arrivalMillis() - lastArrival > Lifetimes.NIGHT_HISTORY.toMillis()
        && piece.night().equals(origin.nightAt(Math.max(0, before.endMillis - 1)))) {
      throw new BadMessageException(
          RejectionReason.TOO_LATE,
          "sequence %s continues a night that is over %s days old"
              .formatted(piece.sequence(), Lifetimes.NIGHT_HISTORY.toDays()));
    }
    if (after != null) {
      if (piece.last()) {
        throw conflict(piece, "ends the recording, but later uploads have arrived");
      }
      checkInTime(piece);
    }
    boolean adjoins =
        (before != null && before.next == piece.sequence())
            || (after != null && after.first == piece.sequence() + 1);
    if (!adjoins && ranges.size() >= MOST_RANGES) {
      throw conflict(piece, "would leave the recording with more than " + MOST_RANGES + " gaps");
    }
    return false;
  }

  /**
   * New uploads can only add caution, in whatever order they come. A recording that is sent again
   * from its start corrects its setup.
   */
  Setup setupAfter(Piece piece, boolean duplicate) throws BadMessageException {
    Setup held = origin.setup();
    Setup given = piece.origin().setup();
    if (!duplicate) {
      return held.and(given);
    }
    if (piece.sequence() > 0) {
      return held;
    }
    // Its events were counted in the root of the signal, which would hide some of any other
    // sensor's.
    if (held.flowSensor() == FlowSensor.NASAL_PRESSURE && given.flowSensor() == FlowSensor.FLOW) {
      throw conflict(piece, "has been scored as nasal pressure, and is not scored again as flow");
    }
    return given;
  }

  static Origin with(Origin origin, Setup setup) {
    return origin.setup().equals(setup)
        ? origin
        : new Origin(
            origin.patient(),
            origin.cohort(),
            origin.site(),
            origin.device(),
            origin.recording(),
            origin.startEpochMillis(),
            origin.timeZone(),
            setup);
  }

  /** Applies to a piece from behind the newest: its night may be gone from the history. */
  private void checkInTime(Piece piece) throws BadMessageException {
    long lateness = Timeouts.LATENESS.toMillis();
    long sentOnUntil =
        ranges.stream()
            .filter(range -> !range.waiting())
            .mapToLong(range -> range.endMillis)
            .max()
            .orElse(0);
    if (piece.receipt().arrivalMillis() - lastArrival > lateness
        || sentOnUntil - piece.span().endMillis() > Lifetimes.NIGHT_HISTORY.toMillis()) {
      throw new BadMessageException(
          RejectionReason.TOO_LATE,
          "sequence %s comes more than %s days after the uploads around it"
              .formatted(piece.sequence(), Timeouts.LATENESS.toDays()));
    }
  }

  private static BadMessageException conflict(Piece piece, String fault) {
    return new BadMessageException(
        RejectionReason.CONFLICT, "sequence " + piece.sequence() + " " + fault);
  }

  /** Marks a night as due for a report. */
  Unreported touch(LocalDate night) {
    for (Unreported entry : unreported) {
      if (entry.night.equals(night)) {
        return entry;
      }
    }
    Unreported entry = new Unreported(night, 0, 0);
    unreported.add(entry);
    return entry;
  }

  boolean owesReport(LocalDate night) {
    return unreported.stream().anyMatch(entry -> entry.night.equals(night));
  }

  /** Where the latest upload ends. */
  long endMillis() {
    return ranges.isEmpty() ? 0 : ranges.get(ranges.size() - 1).endMillis;
  }

  /** Uploads that have not come, though later ones have. */
  int missingUploads() {
    int missing = 0;
    int next = 0;
    for (UploadRange range : ranges) {
      missing += range.first - next;
      next = range.next;
    }
    return missing;
  }

  /** How much of the night lies within the ranges. */
  long coveredMillis(LocalDate night) {
    long from = origin.firstMinuteOf(night) * Minutes.MILLIS;
    long to = origin.firstMinuteOf(night.plusDays(1)) * Minutes.MILLIS;
    return ranges.stream()
        .mapToLong(
            range -> Math.max(0, Math.min(to, range.endMillis) - Math.max(from, range.startMillis)))
        .sum();
  }

  /** Whether some of the night is held here or in the stages, or is yet to be reported. */
  boolean isBusyWith(LocalDate night) {
    return owesReport(night) || hasOpenStretch(night) || (hasWaiting() && coveredMillis(night) > 0);
  }

  boolean hasWaiting() {
    return ranges.stream().anyMatch(UploadRange::waiting);
  }

  boolean hasOpenStretch(LocalDate night) {
    return ranges.stream()
        .anyMatch(range -> range.stretch != null && range.stretch.night().equals(night));
  }

  /** Whether nothing is held, here or in the stages, and nothing is owed. */
  boolean atRest() {
    return unreported.isEmpty()
        && ranges.stream().allMatch(range -> !range.waiting() && range.stretch == null);
  }

  /** When to stop expecting more. The end of a recording that a restart cut off is just a gap. */
  long abandonAt(Timeouts timeouts) {
    return supersededAt == NEVER
        ? lastArrival + Timeouts.LATENESS.toMillis()
        : Math.max(lastArrival, supersededAt) + timeouts.gap().toMillis();
  }

  long nextDeadline(Timeouts timeouts) {
    long deadline = Math.min(publishAt, abandonAt(timeouts));
    for (UploadRange range : ranges) {
      if (range.waitingSince != null) {
        deadline = Math.min(deadline, range.waitingSince + timeouts.gap().toMillis());
      }
    }
    return deadline;
  }

  void pack(Packer out) {
    LAYOUT.write(out);
    origin.pack(out.number(key));
    out.list(ranges, UploadRange::pack);
    out.list(
        unreported,
        (entry, packer) -> packer.date(entry.night).number(entry.uploads).number(entry.duplicates));
    out.flag(ended).number(lastArrival).number(publishAt).number(supersededAt);
    newestMarks.pack(out.number(previewedUntilMillis));
  }

  static RecordingProgress unpack(Unpacker in) {
    int version = LAYOUT.read(in);
    RecordingProgress progress = new RecordingProgress(in.number(), Origin.unpack(in));
    progress.ranges = in.list(UploadRange::unpack);
    progress.unreported =
        in.list(entry -> new Unreported(entry.date(), entry.integer(), entry.integer()));
    progress.ended = in.flag();
    progress.lastArrival = in.number();
    progress.publishAt = in.number();
    progress.supersededAt = in.number();
    progress.previewedUntilMillis = version < 2 ? progress.endMillis() : in.number();
    progress.newestMarks = version < 3 ? new ContentMarks.Block() : ContentMarks.Block.unpack(in);
    return progress;
  }

  static final class Format implements Codec<RecordingProgress> {
    @Override
    public void pack(RecordingProgress progress, Packer out) {
      progress.pack(out);
    }

    @Override
    public RecordingProgress unpack(Unpacker in, int version) {
      return RecordingProgress.unpack(in);
    }
  }
}
