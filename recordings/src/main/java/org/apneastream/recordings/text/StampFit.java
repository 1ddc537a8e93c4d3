package org.apneastream.recordings.text;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apneastream.recordings.internal.Series;

/**
 * How a table's intervals agree with its stamps.
 *
 * @param ratio of the intervals' sum to the time that passes, in the usual stretch of rows
 * @param atEnds whether a row is stamped when its intervals end, rather than when they begin
 * @param exact whether the stamps are the beats' own times
 * @param ticking whether the rows come by a clock, whatever their intervals
 */
record StampFit(TimeAxis axis, double ratio, boolean atEnds, boolean exact, boolean ticking) {
  private static final int STRETCH_ROWS = 30;

  /** A stretch may have one interval too many, and a strap's unit is 2.4% short. */
  private static final double MOST_STRETCH_RATIO = 1.08;

  private static final double EXACT_SECONDS = 0.003;

  /** In the unit that suits the intervals best, if the column leaves its unit open. */
  static StampFit of(TimeColumn times, Intervals intervals) {
    return times
        .units()
        .mapToObj(unit -> of(new TimeAxis(times, unit), intervals.rowMillis()))
        .min(Comparator.comparingDouble(StampFit::misfit))
        .orElseThrow();
  }

  private static StampFit of(TimeAxis axis, double[] rowMillis) {
    int ends = 0;
    int exact = 0;
    int steps = 0;
    for (int i = 1; i < Math.min(rowMillis.length, TimeAxis.USUAL_ROWS); i++) {
      double step = axis.seconds(i) - axis.seconds(i - 1);
      if (!Double.isNaN(step)) {
        double fromBegin = Math.abs(step - rowMillis[i - 1] / 1000);
        double fromEnd = Math.abs(step - rowMillis[i] / 1000);
        ends += (int) Math.signum(fromBegin - fromEnd);
        exact += Math.min(fromBegin, fromEnd) < EXACT_SECONDS ? 1 : 0;
        steps++;
      }
    }
    double[] seconds = axis.stepsSeconds();
    double usual = Series.quantile(seconds, 0.5);
    boolean even =
        seconds.length >= STRETCH_ROWS
            && DoubleStream.of(seconds).filter(step -> Math.abs(step - usual) < 0.2 * usual).count()
                > 0.9 * seconds.length;
    boolean own = exact > 0.7 * steps;
    double[] ratios = ratios(axis, rowMillis, ends >= 0 ? 1 : 0);
    // At a pulse of about 60, the latest interval of each second adds up, but only on average.
    double high = Series.quantile(ratios, 0.9);
    boolean ticking = even && !own;
    double usualRatio = Series.quantile(ratios, 0.5);
    return new StampFit(
        axis,
        ticking && high > MOST_STRETCH_RATIO && usualRatio < MOST_STRETCH_RATIO ? high : usualRatio,
        ends >= 0,
        own,
        ticking);
  }

  private static double[] ratios(TimeAxis axis, double[] rowMillis, int shift) {
    int[] changes = axis.times().changes();
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (int from = 0, to = 1; to < changes.length; to++) {
      if (changes[to] - changes[from] >= STRETCH_ROWS || (from == 0 && to == changes.length - 1)) {
        double millis =
            IntStream.range(changes[from], changes[to])
                .mapToDouble(i -> rowMillis[i + shift])
                .sum();
        ratios.add(millis / 1000 / (axis.seconds(changes[to]) - axis.seconds(changes[from])));
        from = to;
      }
    }
    return ratios.build().filter(ratio -> ratio > 0).toArray();
  }

  /** 0 where they add up; NaN where there is too little to tell. */
  double misfit() {
    return Math.abs(Math.log(ratio));
  }

  /**
   * Lost beats leave the sum short, but nothing makes it long. Rows that come by a clock lose none,
   * so their sum must be right within this share.
   */
  boolean addsUp(double tolerance) {
    return exact || (ticking ? misfit() <= tolerance : ratio >= 0.5 && ratio <= 1.25);
  }

  /** Whether the stamps, if they are times, show that the values are not the beats. */
  boolean contradicts(double tolerance) {
    return !addsUp(tolerance)
        && (ticking || (ratio > 1.25 && axis.times().column().byRow().length >= STRETCH_ROWS));
  }
}
