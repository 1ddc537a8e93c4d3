package org.apneastream.recordings.text;

import java.util.Arrays;
import java.util.Optional;
import org.apneastream.recordings.internal.Series;

/** A column of times, with the seconds in its unit. */
record TimeAxis(TimeColumn times, double unitSeconds) {
  /** So many rows show how a file is stamped. */
  static final int USUAL_ROWS = 2000;

  /** The axis whose rows lie about so far apart, if the column's unit allows one. */
  static Optional<TimeAxis> fitting(TimeColumn times, double leastSeconds, double mostSeconds) {
    return times
        .units()
        .mapToObj(unit -> new TimeAxis(times, unit))
        .filter(axis -> axis.strideSeconds() >= leastSeconds && axis.strideSeconds() <= mostSeconds)
        .findFirst();
  }

  /** From the first stamp; NaN where the row has none. */
  double seconds(Rows row) {
    return unitSeconds * (row.value(times.column().index()) - times.first());
  }

  /** The same for one of the first rows. */
  double seconds(int row) {
    return unitSeconds * (times.column().byRow()[row] - times.first());
  }

  double strideSeconds() {
    return unitSeconds * times.stride();
  }

  double[] stepsSeconds() {
    return Arrays.stream(times.steps()).map(step -> unitSeconds * step).toArray();
  }

  /** The longest step from row to row that is usual, with the stamps' jitter and batches. */
  double usualStepSeconds() {
    return Series.quantile(Arrays.stream(stepsSeconds()).limit(USUAL_ROWS - 1).toArray(), 0.98);
  }

  /** The same from packet to packet. Few packets say little of what is rare. */
  double usualPacketSeconds() {
    double[] steps = Arrays.stream(stepsSeconds()).filter(step -> step != 0).toArray();
    return Series.quantile(steps, steps.length < 200 ? 0.8 : 0.98);
  }
}
