package org.apneastream.cli.screen;

import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apneastream.cli.batch.BatchJob;
import org.apneastream.cli.batch.BatchResults;
import org.apneastream.operators.internal.messages.Symbols;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.uploads.Sender;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.AhiBasis;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.Night;
import org.apneastream.signal.airflow.BreathingEvent;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Quality;
import org.jspecify.annotations.Nullable;

/**
 * An input that has been read, as the job sees it: a patient of its own, whose recording begins on
 * a fixed day. A file knows no time zone, so its local clock stands in for UTC.
 *
 * @param warnings grow while it is read
 */
record Screened(
    Input input,
    String patient,
    Start clock,
    @Nullable Trace airflow,
    FlowSensor flowSensor,
    Set<String> warnings) {
  static final String RECORDING = "file";
  private static final LocalDate DAY = LocalDate.of(2000, 1, 2);

  /** Names files without their folder, which has a column of its own. */
  String warning() {
    return String.join("; ", warnings).replace(input.file().getParent() + File.separator, "");
  }

  Instant start() {
    return DAY.atTime(Objects.requireNonNullElse(clock.time(), LocalTime.NOON))
        .toInstant(ZoneOffset.UTC);
  }

  void send(Recording recording, BatchJob.Entrance job) throws BadFileException {
    recording.forEachUpload(
        new Sender(
            patient, "files", "files", Rules.FILE_DEVICE, RECORDING, start(), ZoneOffset.UTC),
        clock.time() != null,
        job::send);
  }

  /** Without a start time there are no noons to split at, so the file is one night. */
  List<NightRow> nights(BatchResults results, AhiEstimator estimator) {
    List<NightRow> rows = new ArrayList<>();
    for (WithAdditions<Night> whole : results.nightsWithAdditions(patient)) {
      Night night = whole.message();
      LocalDate date = clock.date();
      rows.add(
          new NightRow(
              input.name(),
              date == null
                  ? Integer.toString(rows.size() + 1)
                  : date.plusDays(DAY.until(night.getNight(), ChronoUnit.DAYS)).toString(),
              new NightSummary(
                  night.getMonitoredMinutes(),
                  night.getScoredMinutes(),
                  night.getApneaMinutes(),
                  night.getAhi() == null
                      ? null
                      : new Ahi(night.getAhi(), night.getAhiLow(), night.getAhiHigh())),
              List.of(whole)));
    }
    // A night that has handed all of its minutes to the one before is none.
    if (rows.size() > 1) {
      rows.removeIf(row -> row.summary().monitoredMinutes() == 0);
    }
    return clock.time() == null
        ? rows.stream().reduce((first, later) -> first.plus(later, estimator)).stream().toList()
        : rows;
  }

  /**
   * Each minute as its night counts it: by its airflow or its heartbeats, and only in its sleep.
   */
  List<MinuteResult> minutes(BatchResults results) {
    SortedMap<Integer, MinuteResult> minutes = new TreeMap<>();
    for (String recording : List.of(RECORDING + Recording.AIRFLOW_SUFFIX, RECORDING)) {
      results
          .minutes(patient, recording)
          .forEach(minute -> minutes.put(minute.getMinute(), minute));
    }
    for (Night night : results.nights(patient)) {
      int first = Minutes.firstFrom(millisTo(night));
      boolean counted = night.getBasis() == AhiBasis.AIRFLOW;
      for (int i = 0; i < night.getLabels().length(); i++) {
        MinuteResult own = minutes.get(first + i);
        if (own != null && night.getQualities().charAt(i) != '-') {
          minutes.put(
              first + i,
              new MinuteResult(
                  first + i,
                  night.getLabels().charAt(i) == 'A',
                  Symbols.of(Quality.ofLetter(night.getQualities().charAt(i))),
                  counted ? night.getProbabilitiesPercent().get(i) / 100f : own.getProbability(),
                  own.getRsScore(),
                  own.getHeartRateBpm()));
        }
      }
    }
    return List.copyOf(minutes.values());
  }

  /** Counted from the recording's start. */
  List<BreathingEvent> events(BatchResults results) {
    return results.nights(patient).stream()
        .flatMap(
            night ->
                night.getEvents().stream()
                    .map(
                        event ->
                            new BreathingEvent(
                                millisTo(night) + event.getOnsetMillis(),
                                event.getDurationMillis(),
                                event.getApnea())))
        .toList();
  }

  private long millisTo(Night night) {
    return Duration.between(start(), night.getStart()).toMillis();
  }
}
