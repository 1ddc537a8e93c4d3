package org.apneastream.recordings.fit;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apneastream.recordings.Contents;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.text.BeatTimes;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;
import org.jspecify.annotations.Nullable;

/**
 * Reads the beat intervals of a FIT file. A "beat_intervals" message has its own time. An "hrv"
 * message has none, and lies among the records of its time, which show where beats were lost.
 */
public final class FitFile {
  private static final int RECORD = 20;
  private static final int ACTIVITY = 34;
  private static final int HRV = 78;
  private static final int BEAT_INTERVALS = 290;
  private static final int LOCAL_TIMESTAMP = 5;

  private static final Instant EPOCH = Instant.parse("1989-12-31T00:00:00Z");

  /** Earlier timestamps count from when the device was turned on. */
  private static final long FIRST_DATED_SECOND = 0x10000000;

  /** Records are stamped in whole seconds, and a strap sends its beats a little late. */
  private static final long SLACK_MILLIS = 3000;

  /** Intervals that lie together in the file, with the time that they are stamped with. */
  private record Batch(long stampMillis, List<Integer> intervals) {
    long millis() {
      return intervals.stream().mapToLong(Integer::longValue).sum();
    }
  }

  private final List<Batch> amongRecords = new ArrayList<>();
  private final List<Batch> stamped = new ArrayList<>();
  private long firstRecordMillis = -1;
  private long latestRecordMillis = -1;
  private @Nullable ZoneOffset ownOffset;

  private FitFile() {}

  public static boolean claims(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".fit");
  }

  public static Contents read(Path file, ReadOptions options) throws BadFileException {
    FitFile fit = new FitFile();
    FitMessages.forEach(file, options, fit::take);
    if (fit.amongRecords.isEmpty() && fit.stamped.isEmpty()) {
      throw new BadFileException(
          file,
          "it has no beat intervals, and a pulse rate does not show single beats; turn on the watch's logging of HRV");
    }
    // A watch may write the same beats in both ways.
    return total(fit.stamped) >= total(fit.amongRecords)
        ? fit.fromStamped(file, options)
        : fit.fromRecords(file, options);
  }

  private static long total(List<Batch> batches) {
    return batches.stream().mapToLong(Batch::millis).sum();
  }

  private void take(FitMessages.Message message) {
    long millis = message.seconds() == FitMessages.NO_TIME ? -1 : 1000 * message.seconds();
    if (message.type() == RECORD && millis >= 0) {
      firstRecordMillis = firstRecordMillis < 0 ? millis : firstRecordMillis;
      latestRecordMillis = millis;
    } else if (message.type() == HRV) {
      add(amongRecords, latestRecordMillis, message.values(0));
    } else if (message.type() == BEAT_INTERVALS) {
      add(
          stamped,
          millis < 0 ? -1 : millis + Arrays.stream(message.values(0)).sum(),
          message.values(1));
    } else if (message.type() == ACTIVITY && millis >= 0) {
      long ahead = message.time(LOCAL_TIMESTAMP) - message.seconds();
      if (Math.abs(ahead) <= ZoneOffset.MAX.getTotalSeconds()) {
        ownOffset = ZoneOffset.ofTotalSeconds((int) ahead);
      }
    }
  }

  private static void add(List<Batch> batches, long stampMillis, int[] intervals) {
    for (int interval : intervals) {
      if (batches.isEmpty() || batches.get(batches.size() - 1).stampMillis != stampMillis) {
        batches.add(new Batch(stampMillis, new ArrayList<>()));
      }
      batches.get(batches.size() - 1).intervals.add(interval);
    }
  }

  /** The profile does not say which of a batch's beats is stamped, so any of them may be. */
  private Contents fromStamped(Path file, ReadOptions options) throws BadFileException {
    long origin = stamped.get(0).stampMillis;
    BeatTimes times = new BeatTimes(file);
    for (Batch batch : stamped) {
      place(batch, origin < 0 ? 0 : batch.stampMillis - origin, batch.millis(), times);
    }
    return Contents.of(start(origin, options), times.beats());
  }

  private Contents fromRecords(Path file, ReadOptions options) throws BadFileException {
    BeatTimes times = new BeatTimes(file);
    boolean atTheEnd = amongRecords.size() == 1;
    for (Batch batch : amongRecords) {
      place(batch, atTheEnd ? 0 : batch.stampMillis - firstRecordMillis - batch.millis(), 0, times);
    }
    Beats beats = times.beats();
    long recorded = latestRecordMillis + 1000 - firstRecordMillis;
    if (atTheEnd && recorded > beats.endMillis() + Minutes.MILLIS) {
      options
          .warnings()
          .accept(
              "%s: its beats add up to %s of its %s minutes, and it does not say where the rest were lost"
                  .formatted(file, beats.endMillis() / Minutes.MILLIS, recorded / Minutes.MILLIS));
    }
    // A strap's clock that runs a moment past the last record does not begin another minute.
    boolean overruns =
        recorded % Minutes.MILLIS == 0
            && beats.endMillis() > recorded
            && beats.endMillis() < recorded + SLACK_MILLIS
            && recorded > 0;
    return Contents.of(
        start(firstRecordMillis, options), overruns ? beats.slice(0, recorded) : beats);
  }

  /** Straight after the last beat, unless its stamp shows that beats were lost. */
  private static void place(Batch batch, long fromMillis, long doubtMillis, BeatTimes times)
      throws BadFileException {
    if (fromMillis > times.millis() + SLACK_MILLIS + doubtMillis) {
      times.at((double) fromMillis);
    }
    for (int interval : batch.intervals) {
      times.interval(interval);
    }
  }

  private Start start(long millis, ReadOptions options) {
    ZoneId zone = ownOffset == null ? options.zone() : ownOffset;
    return millis < 1000 * FIRST_DATED_SECOND
        ? Start.UNKNOWN
        : Start.of(LocalDateTime.ofInstant(EPOCH.plusMillis(millis), zone));
  }
}
