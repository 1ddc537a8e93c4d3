package org.apneastream.recordings.text;

import java.util.Optional;
import java.util.stream.DoubleStream;

/** A column of times, with the seconds in its unit. */
record TimeAxis(Column column, double unitSeconds) {
  /** The axis whose rows lie about so far apart, if the column's unit allows one. */
  static Optional<TimeAxis> fitting(Column column, double leastSeconds, double mostSeconds) {
    double stated = column.statedSeconds();
    return (Double.isNaN(stated) ? DoubleStream.of(1, 1e-3, 1e-6, 1e-9) : DoubleStream.of(stated))
        .filter(
            unit -> unit * column.stride() >= leastSeconds && unit * column.stride() <= mostSeconds)
        .mapToObj(unit -> new TimeAxis(column, unit))
        .findFirst();
  }

  /** From the first row; NaN where the row has no time. */
  double seconds(Rows row) {
    return unitSeconds * (row.value(column.index()) - column.sample()[0]);
  }

  /** The longest step that is usual, with the stamps' jitter and batches. */
  double usualStepSeconds() {
    return unitSeconds * column.step(0.98);
  }
}
