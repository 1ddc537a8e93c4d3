package org.apneastream.recordings.text;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apneastream.recordings.Contents;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.internal.Quantity;
import org.apneastream.recordings.internal.Series;
import org.apneastream.recordings.signals.Kind;
import org.apneastream.recordings.text.Reading.Support;

/**
 * The way to read a table's times as those of beats. A logger that writes once a second has times a
 * heartbeat apart too, so they must vary as a heart's do, and nothing else may be what they stamp.
 */
record BeatTimeReadings(Evidence evidence, ReadOptions options) {
  private static final Pattern BEATS =
      Pattern.compile(".*\\b((heart)?beats?|r ?peaks?|peaks?|qrs|r (wave|time))\\b.*");
  private static final String HEAD_THEM = "if they are the times of beats, head them \"beat time\"";

  List<Reading> all() {
    if (evidence.times().isEmpty() || options.flow() != null) {
      return List.of();
    }
    TimeColumn times = evidence.times().get(0);
    boolean headed = BEATS.matcher(Quantity.words(times.column().name())).matches();
    boolean unstated = Double.isNaN(times.statedSeconds()) && times.stride() > 10;
    // Read as milliseconds, sample numbers would give a pulse of 150 or more.
    boolean mayBeSampleNumbers =
        unstated && (times.stride() < 400 || times.column().name().matches("(?i).*sample.*"));
    Optional<TimeAxis> axis =
        unstated && options.hertz() != null
            ? Optional.of(new TimeAxis(times, 1 / options.hertz()))
                .filter(given -> Intervals.isUsual(1000 * given.strideSeconds()))
            : mayBeSampleNumbers
                ? Optional.of(new TimeAxis(times, 1 / times.stride()))
                    .filter(any -> times.stride() >= 25)
                : TimeAxis.fitting(
                    times,
                    Intervals.LEAST_MEDIAN_MILLIS / 1000,
                    Intervals.MOST_MEDIAN_MILLIS / 1000);
    if (axis.isEmpty()) {
      return List.of();
    }
    Optional<String> objection = against(axis.get(), headed);
    if (objection.isPresent()) {
      // Of a pulse log, or of samples, it says more that they are such.
      boolean telling =
          evidence.values().isEmpty()
              || (objection.get().endsWith(HEAD_THEM)
                  && evidence.values().stream().noneMatch(column -> column.isInRangeOfPulse()));
      return List.of(new Reading.RuledOut(telling ? Support.STEPS : Support.NONE, objection.get()));
    }
    if (mayBeSampleNumbers && options.hertz() == null) {
      return List.of(
          new Reading.RuledOut(
              Support.STEPS,
              "the beat times could be sample numbers or milliseconds; give their rate with --rate, which is 1000 for ms"));
    }
    return List.of(
        new Reading.Possible(
            Support.STEPS,
            "beat times in " + times.column().quoted(),
            start -> Contents.of(start, BeatRows.times(evidence.layout(), axis.get(), options))));
  }

  private Optional<String> against(TimeAxis axis, boolean headed) {
    String times = "the times in " + axis.times().column().quoted();
    double[] all = axis.stepsSeconds();
    double usual = Series.quantile(all, 0.5);
    double[] steps =
        Arrays.stream(all).filter(step -> step > usual / 2 && step < 1.5 * usual).toArray();
    if (2 * steps.length < all.length
        || (all.length > 2
            && Arrays.stream(all).allMatch(step -> Math.abs(step - Math.rint(step)) < 1e-4))) {
      return Optional.of(
          times
              + " are too coarse for beats; export them in milliseconds, or export the intervals");
    }
    if ((headed && evidence.values().isEmpty())
        || evidence.values().stream().anyMatch(column -> isPulseOfEachBeat(column, axis))) {
      return Optional.empty();
    }
    if (Tachograms.isClockwork(steps)) {
      return Optional.of(
          times + " follow a clock, not a heart; export the beat intervals or the ECG instead");
    }
    boolean stampsOthers =
        evidence.titles().mentioned() == Quantity.OTHER
            || evidence.layout().headings().stream()
                .filter(heading -> !heading.equals(axis.times().column().heading()))
                .anyMatch(BeatTimeReadings::namesSignal)
            || evidence.values().stream()
                .filter(column -> !column.heading().describesBeats())
                // A heart's interval is like the one before it; a logger's delay is not.
                .anyMatch(
                    column ->
                        !column.isUnsaid()
                            || ((column.varies() || column.isInRangeOfPulse())
                                && !(Series.autocorrelation(steps, 1) > 0.3)));
    return stampsOthers && !headed
        ? Optional.of(times + " stamp other values; " + HEAD_THEM)
        : Optional.empty();
  }

  private static boolean namesSignal(Heading heading) {
    Quantity quantity = Quantity.of(heading.name(), heading.unit());
    return !heading.describesBeats()
        && !heading.name().matches("(?i).*(time|date).*")
        && (quantity != Quantity.UNSAID || Kind.SPO2.rank(heading.name()) >= 0);
  }

  /** Whether each row's pulse rate is that of the step which led to it. */
  private static boolean isPulseOfEachBeat(Column column, TimeAxis axis) {
    double[] pulse = column.byRow();
    int[] rows =
        IntStream.range(1, pulse.length)
            .filter(i -> pulse[i] > 0 && axis.seconds(i) - axis.seconds(i - 1) < 3)
            .toArray();
    double[] steps =
        IntStream.of(rows).mapToDouble(i -> axis.seconds(i) - axis.seconds(i - 1)).toArray();
    double[] beats = IntStream.of(rows).mapToDouble(i -> 60 / pulse[i]).toArray();
    return rows.length >= 8
        && Series.correlation(steps, beats) > 0.9
        && Math.abs(Series.mean(steps) / Series.mean(beats) - 1) < 0.03;
  }
}
