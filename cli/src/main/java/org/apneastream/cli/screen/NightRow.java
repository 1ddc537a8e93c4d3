package org.apneastream.cli.screen;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.AhiBasis;
import org.apneastream.schemas.avro.Night;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.nights.Severity;

/**
 * A night of a screened file.
 *
 * @param night its date, or its number from 1 if the file has no date
 * @param wholeParts the job's nights: one, unless a file without a start time lasts over a day
 */
record NightRow(
    String recording, String night, NightSummary summary, List<WithAdditions<Night>> wholeParts) {
  private static final Map<Character, String> CAUSES =
      Map.of(
          'G',
          "no usable signal",
          '-',
          "no usable signal",
          'N',
          "noise",
          'I',
          "an irregular rhythm",
          'P',
          "a fixed heart rate",
          'W',
          "activity");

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

  /** Empty for a night that is not valid. */
  String severity() {
    Severity severity = summary.severity();
    return severity == null ? "" : severity.name().toLowerCase(Locale.ROOT);
  }

  /** Why the night is not valid; empty if it is. */
  String fault() {
    if (summary.valid()) {
      return "";
    }
    String cause =
        parts().stream()
            .flatMapToInt(part -> part.getQualities().chars())
            .mapToObj(letter -> CAUSES.get((char) letter))
            .filter(Objects::nonNull)
            .collect(
                Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse("");
    if (summary.scoredMinutes() == 0) {
      return "nothing is scorable: " + cause;
    }
    return "under 4 scorable hours: "
        + (summary.monitoredMinutes() < NightSummary.VALID_FROM_MINUTES ? "too short" : cause);
  }

  /** One of the AHI's figures; empty if nothing was scorable. */
  String ahi(Function<Ahi, Float> figure) {
    Ahi ahi = summary.ahi();
    return ahi == null ? "" : Terminal.decimal(figure.apply(ahi), 1);
  }
}
