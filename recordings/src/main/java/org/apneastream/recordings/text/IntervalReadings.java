package org.apneastream.recordings.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apneastream.recordings.Contents;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.internal.Quantity;
import org.apneastream.recordings.internal.Series;
import org.apneastream.recordings.internal.Units;
import org.apneastream.recordings.text.Reading.Support;

/** The ways to read a table's columns as beat intervals. */
record IntervalReadings(Evidence evidence, ReadOptions options) {
  /** How far the sum may be off in rows that come by a clock. A strap's 1/1024 s is 2.4% off. */
  private static final double HEADED_TOLERANCE = 0.05;

  private static final double UNHEADED_TOLERANCE = 0.015;

  /** No recorder finds beats at a lower rate; a series of intervals is resampled to it. */
  private static final double MOST_RESAMPLED_HERTZ = 20;

  static final String HEAD_THEM = "if they are beat intervals, put the heading RR above them";

  List<Reading> all() {
    List<Reading> readings = new ArrayList<>();
    // Of a raw and a corrected column the first counts, but one in ms comes before one in any unit.
    List<Column> columns =
        evidence.values().stream()
            .filter(
                column ->
                    column.quantity() == Quantity.INTERVALS
                        || (column.isUnsaid() && !column.heading().describesBeats()))
            .sorted(
                Comparator.comparing(
                    column ->
                        !(isHeaded(column) && column.heading().text().matches(".*(ms|Ms|MS).*"))))
            .toList();
    boolean hasHeaded = false;
    int taken = -1;
    for (Column column : columns) {
      boolean named = column.isNamed(options.channel());
      if (!named
          && ((hasHeaded && isHeaded(column)) || (!isHeaded(column) && column.index() <= taken))) {
        continue;
      }
      Intervals single = new Intervals(column, column.index(), false, evidence.rows());
      if (!single.haveTheSizeOfBeats()
          || column.counts()
          || !(column.unit().isEmpty() || Units.isTime(column.unit()))) {
        continue;
      }
      int last = lastCellOf(column);
      Intervals intervals =
          last == column.index()
              ? single
              : likelier(single, new Intervals(column, last, countsDown(column), evidence.rows()));
      taken = intervals.equals(single) ? taken : last;
      Optional<Reading> reading = weigh(intervals, named);
      hasHeaded |= isHeaded(column) && reading.orElse(null) instanceof Reading.Possible;
      reading.ifPresent(readings::add);
    }
    return readings;
  }

  private static boolean isHeaded(Column column) {
    return column.quantity() == Quantity.INTERVALS;
  }

  /** Of the cells after a column's that have no heading, or the same with another number. */
  private int lastCellOf(Column column) {
    List<Heading> headings = evidence.layout().headings();
    String stem = Quantity.words(column.heading().name());
    for (int i = column.index() + 1; i < headings.size(); i++) {
      String other = headings.get(i).name();
      if (!(other.isEmpty() || (isHeaded(column) && Quantity.words(other).equals(stem)))
          || "N ".indexOf(evidence.layout().types().charAt(i)) < 0) {
        return i - 1;
      }
    }
    return Integer.MAX_VALUE;
  }

  /**
   * The stamps say whether the further cells are further beats; without them, being sparse does.
   */
  private Intervals likelier(Intervals single, Intervals several) {
    int more = several.allMillis().length - single.allMillis().length;
    Optional<StampFit> one = closest(single);
    Optional<StampFit> all = closest(several);
    if (more > 0 && one.isPresent() && all.isPresent()) {
      return all.get().misfit() < one.get().misfit() + UNHEADED_TOLERANCE ? several : single;
    }
    return more % single.allMillis().length != 0 || more == 0 ? several : single;
  }

  /** Whether "rr2" stands before "rr1". */
  private boolean countsDown(Column column) {
    List<Heading> headings = evidence.layout().headings();
    String next =
        column.index() + 1 < headings.size() ? headings.get(column.index() + 1).name() : "";
    return !next.isEmpty() && next.compareTo(column.name()) < 0;
  }

  private Optional<StampFit> closest(Intervals intervals) {
    return fits(intervals).stream().min(Comparator.comparingDouble(StampFit::misfit));
  }

  private List<StampFit> fits(Intervals intervals) {
    return evidence.times().stream().map(times -> StampFit.of(times, intervals)).toList();
  }

  /** Empty for a column that nothing calls intervals, and that seems to be something else. */
  private Optional<Reading> weigh(Intervals intervals, boolean named) {
    Column column = intervals.column();
    boolean headed = isHeaded(column);
    double tolerance = headed ? HEADED_TOLERANCE : UNHEADED_TOLERANCE;
    List<StampFit> fits = fits(intervals);
    StampFit stamps = fits.stream().filter(fit -> fit.addsUp(tolerance)).findFirst().orElse(null);
    Support support =
        !headed
            ? stamps == null ? Support.SIZE : Support.TIMING
            : stamps != null && stamps.axis().strideSeconds() > 0.2
                ? Support.HEADING_AND_TIMING
                : Support.BEAT_HEADING;
    if (!headed
        && !(stamps != null && stamps.exact())
        && seemsOtherwise(intervals, stamps != null)) {
      return Optional.empty();
    }
    Optional<String> objection =
        headed && stamps == null ? againstHeaded(intervals, fits) : Optional.empty();
    if (objection.isPresent()) {
      return Optional.of(new Reading.RuledOut(support, objection.get()));
    }
    if (!(stamps != null && stamps.exact())
        && Tachograms.areOfWholePulseRates(intervals.allMillis())) {
      return Optional.of(
          new Reading.RuledOut(
              support,
              "%s is worked out from %s".formatted(column.quoted(), Quantity.ONLY_PULSE_RATES)));
    }
    // Stamps that show only lost beats still place the rest.
    StampFit placing =
        stamps != null
            ? stamps
            : fits.stream()
                .filter(fit -> fit.ratio() < 1 && !Double.isNaN(fit.axis().times().statedSeconds()))
                .findFirst()
                .orElse(null);
    return Optional.of(
        new Reading.Possible(
            named ? Support.USER : support,
            "beat intervals in " + column.quoted(),
            start ->
                Contents.of(start, BeatRows.intervals(evidence, intervals, placing, options))));
  }

  private Optional<String> againstHeaded(Intervals intervals, List<StampFit> fits) {
    String remedy = "; export every beat's interval instead";
    double hertz = evidence.titles().hertz();
    if (hertz <= MOST_RESAMPLED_HERTZ) {
      return Optional.of(
          "%s is resampled at the %s Hz that a title states, so it does not hold the beats%s"
              .formatted(intervals.column().quoted(), (float) hertz, remedy));
    }
    return fits.stream()
        .filter(fit -> fit.axis().times().isDeclared() && fit.contradicts(HEADED_TOLERANCE))
        .filter(fit -> fit.ticking() || !Double.isNaN(fit.axis().times().statedSeconds()))
        .findFirst()
        .map(
            fit ->
                String.format(
                    Locale.ROOT,
                    "the intervals in %s add up to %.0f%% of the time in %s, so they are not the beats one by one%s",
                    intervals.column().quoted(),
                    100 * fit.ratio(),
                    fit.axis().times().column().quoted(),
                    remedy));
  }

  /** Most sensors give numbers of this size, so nothing else in the file may point elsewhere. */
  private boolean seemsOtherwise(Intervals intervals, boolean addsUp) {
    if (!addsUp
        && (!evidence.times().isEmpty()
            || options.hertz() != null
            || evidence.titles().hertz() > 0)) {
      return true;
    }
    if (!addsUp
        && Quantity.mentionedIn(String.valueOf(evidence.file().getFileName())) != Quantity.INTERVALS
        && Tachograms.areSamples(intervals.allMillis())) {
      return true;
    }
    List<Column> others =
        evidence.values().stream()
            .filter(other -> other.index() != intervals.column().index() && other.varies())
            .toList();
    double pulse = 60_000 / intervals.medianMillis();
    if (others.stream()
        .anyMatch(other -> Math.abs(Series.quantile(other.values(), 0.5) / pulse - 1) < 0.1)) {
      return false;
    }
    return (!addsUp && others.size() > 1)
        || others.stream().anyMatch(other -> !other.isUnsaid() || other.counts());
  }
}
