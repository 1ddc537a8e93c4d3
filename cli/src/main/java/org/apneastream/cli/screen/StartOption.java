package org.apneastream.cli.screen;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import picocli.CommandLine.Option;

/** Refuses a start that lies ahead, since a clock that is wrong also misplaces the sleep. */
final class StartOption {
  /** Public databases hide their dates by moving them to this year or beyond. */
  private static final int FIRST_DISGUISED_YEAR = 2100;

  @Option(
      names = "--ignore-start",
      description =
          "Take no date or time of day from the files, as when a device's clock was wrong.")
  boolean ignored;

  /** A file knows no zone, so this machine's stands in. */
  Recording applyTo(Recording recording, Path file) throws BadFileException {
    if (ignored) {
      return new Recording(
          recording.heart(),
          recording.airflow(),
          Start.UNKNOWN,
          recording.flowSensor(),
          recording.therapy());
    }
    LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
    LocalDateTime start = recording.start().moment().orElse(now);
    if (start.isAfter(now.plus(Start.CLOCK_DRIFT)) && start.getYear() < FIRST_DISGUISED_YEAR) {
      throw new BadFileException(
          file,
          "it begins in the future, at %s, and this machine's clock reads %s; if the device's clock was wrong or in another zone, add --ignore-start"
              .formatted(
                  start.truncatedTo(ChronoUnit.MINUTES), now.truncatedTo(ChronoUnit.MINUTES)));
    }
    return recording;
  }
}
