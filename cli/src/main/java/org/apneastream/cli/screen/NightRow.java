package org.apneastream.cli.screen;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.AhiBasis;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.NightSleep;
import org.apneastream.schemas.avro.NightStanding;
import org.apneastream.signal.internal.nights.Cause;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.nights.Severity;
import org.apneastream.signal.stages.Minutes;
import org.jspecify.annotations.Nullable;

/**
 * A night of a screened file.
 *
 * @param night its date, or its number from 1 if the file has no date
 * @param wholeParts the job's nights: one, unless a file without a start time lasts over a day
 */
record NightRow(
    String recording, String night, NightSummary summary, List<WithAdditions<Night>> wholeParts) {
  NightRow plus(NightRow later, AhiEstimator estimator) {
    return new NightRow(
        recording,
        night,
        summary.plus(later.summary, estimator),
        Stream.concat(wholeParts.stream(), later.wholeParts.stream()).toList());
  }

  List<Night> parts() {
    return wholeParts.stream().map(WithAdditions::message).toList();
  }

  boolean counted() {
    return parts().get(0).getBasis() == AhiBasis.AIRFLOW;
  }

  /** A part with too few minutes does no harm, since the parts' minutes add up. */
  boolean valid() {
    return summary.valid()
        && causes()
            .noneMatch(cause -> cause == Cause.DISAGREEMENT || cause == Cause.BLIND_TO_HYPOPNEAS);
  }

  /** Empty for a night that is not valid. */
  String severity() {
    Severity severity = summary.severity();
    return severity == null || !valid() ? "" : severity.name().toLowerCase(Locale.ROOT);
  }

  /** Why the night is not valid; empty if it is. */
  String fault() {
    if (valid()) {
      return "";
    }
    String cause = causes().findFirst().orElse(Cause.TOO_SHORT).words();
    if (summary.valid()) {
      return cause;
    }
    return (summary.scoredMinutes() == 0 ? "nothing is scorable: " : "under 4 scorable hours: ")
        + cause;
  }

  private Stream<Cause> causes() {
    return standings().flatMap(standing -> Cause.ofCode(standing.getCause()).stream());
  }

  private Stream<NightStanding> standings() {
    return wholeParts.stream().flatMap(part -> part.ownAddition(NightStanding.class).stream());
  }

  boolean therapy() {
    return standings().anyMatch(NightStanding::getTherapy);
  }

  /** What else a reader should know, in sentences; empty for most nights. */
  String remark() {
    List<String> sentences = new ArrayList<>();
    standings()
        .map(NightStanding::getRemark)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(sentences::add);
    if (sleeps().anyMatch(NightSleep::getDaytime)) {
      sentences.add(
          "The sleep lies in the daytime; if it did not, the recording's clock is wrong.");
    }
    if (therapy()) {
      sentences.add(
          "It was recorded on therapy, so it does not show how the patient sleeps without.");
    }
    return String.join(" ", sentences);
  }

  private Stream<NightSleep> sleeps() {
    return wholeParts.stream().flatMap(part -> part.ownAddition(NightSleep.class).stream());
  }

  /** How the sleep was told from waking hours; empty if there is no sleep. */
  String sleepEvidence() {
    if (sleeps().findAny().isEmpty()) {
      return "";
    }
    String evidence =
        sleeps()
            .flatMap(sleep -> sleep.getEvidence().stream())
            .distinct()
            .collect(Collectors.joining(" and "));
    return evidence.isEmpty() ? "whole recording" : evidence.replace('_', ' ');
  }

  /** The first minute of the sleep and the one after its last, from a recording's start. */
  IntSummaryStatistics sleepMinutes(Instant recordingStart) {
    IntSummaryStatistics ends = new IntSummaryStatistics();
    for (WithAdditions<Night> part : wholeParts) {
      int first =
          Minutes.firstFrom(Duration.between(recordingStart, part.message().getStart()).toMillis());
      part.ownAddition(NightSleep.class)
          .ifPresent(
              sleep -> {
                ends.accept(first + sleep.getFromMinute());
                ends.accept(first + sleep.getToMinute());
              });
    }
    return ends;
  }

  /**
   * That a sleep test would find an AHI of 15 or more; null unless the night is valid and
   * untreated.
   */
  @Nullable Float chance() {
    Ahi ahi = summary.ahi();
    return ahi == null || !valid() || therapy() ? null : ahi.chance();
  }

  /** One of the AHI's figures; empty if nothing was scorable. */
  String ahi(Function<Ahi, Float> figure) {
    Ahi ahi = summary.ahi();
    return ahi == null ? "" : Terminal.decimal(figure.apply(ahi), 1);
  }
}
