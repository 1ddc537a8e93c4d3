package org.apneastream.cli.screen;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apneastream.cli.batch.BatchResults;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.UploadCutter;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.nights.NightSummary;
import org.jspecify.annotations.Nullable;

/**
 * An input that has been read, as the job sees it: a patient of its own, whose recording begins on
 * a fixed day. A file knows no time zone, so its local clock stands in for UTC.
 */
record Screened(
    Input input, String patient, @Nullable LocalDate startDate, @Nullable LocalTime startTime) {
  static final String RECORDING = "file";

  private static final LocalDate DAY = LocalDate.of(2000, 1, 2);

  void send(Trace trace, Consumer<Upload> job) throws BadFileException {
    Instant start =
        DAY.atTime(startTime == null ? LocalTime.NOON : startTime).toInstant(ZoneOffset.UTC);
    var sender =
        new UploadCutter.Sender(
            patient, "files", "files", "file", RECORDING, start, ZoneOffset.UTC);
    AtomicInteger sequence = new AtomicInteger();
    trace.forEachSpan(
        span ->
            job.accept(
                sender.upload(
                    sequence.getAndIncrement(), span, span.endMillis() == trace.endMillis())));
  }

  /** Without a start time there are no noons to split at, so the file is one night. */
  List<NightRow> nights(BatchResults results, AhiEstimator estimator) {
    List<NightRow> rows = new ArrayList<>();
    for (Night night : results.nights(patient)) {
      String name =
          startDate == null
              ? Integer.toString(rows.size() + 1)
              : startDate.plusDays(DAY.until(night.getNight(), ChronoUnit.DAYS)).toString();
      rows.add(
          new NightRow(
              input.name(),
              name,
              new NightSummary(
                  night.getMonitoredMinutes(),
                  night.getScoredMinutes(),
                  night.getApneaMinutes(),
                  night.getAhi() == null
                      ? null
                      : new Ahi(night.getAhi(), night.getAhiLow(), night.getAhiHigh()))));
    }
    return startTime == null
        ? rows.stream().reduce((first, later) -> first.plus(later, estimator)).stream().toList()
        : rows;
  }
}
