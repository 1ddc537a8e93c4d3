package org.apneastream.recordings.text;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.internal.Quantity;
import org.apneastream.recordings.internal.Series;
import org.apneastream.recordings.signals.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A column of numbers or clock times, with what the file says of it and its first values.
 *
 * @param name from its heading or the titles, or else its number from 1
 * @param unit from its heading, its cells or the titles; often empty
 * @param byRow NaN where a row has no value
 */
record Column(
    int index, Heading heading, String name, String unit, Quantity quantity, double[] byRow) {
  /** The values that are there. */
  double[] values() {
    return Arrays.stream(byRow).filter(Double::isFinite).toArray();
  }

  String quoted() {
    return BadFileException.quote(name);
  }

  boolean isNamed(@Nullable String wanted) {
    return wanted != null
        && Stream.of(heading.text(), name, Integer.toString(index + 1))
            .anyMatch(wanted.strip()::equalsIgnoreCase);
  }

  boolean is(Kind kind) {
    return quantity != Quantity.INTERVALS
        && (kind.rank(name) >= 0
            || (heading.sensor().length() > 2 && kind.rank(heading.sensor()) >= 0));
  }

  boolean isEcgOrAirflow() {
    return is(Kind.ECG) || is(Kind.FLOW);
  }

  /** Whether the file leaves open what it holds. */
  boolean isUnsaid() {
    return quantity == Quantity.UNSAID && Stream.of(Kind.values()).noneMatch(this::is);
  }

  /** Whether it has more values than a flag or a code has. */
  boolean varies() {
    return Arrays.stream(values()).distinct().limit(5).count() == 5;
  }

  /** Whether it goes up in equal steps, though it may begin again from 0 or 1. */
  boolean counts() {
    double[] steps = Series.steps(values());
    double usual = Series.quantile(steps, 0.5);
    return steps.length >= 8
        && usual > 0
        && (Series.quantile(steps, 0) > 0 || Series.quantile(values(), 0) <= usual)
        && Arrays.stream(steps).filter(step -> step == usual).count() > 0.85 * steps.length;
  }

  /** In ms or in s. */
  boolean hasTheSizeOfIntervals() {
    double median = Series.quantile(values(), 0.5);
    return Intervals.isUsual(median) || Intervals.isUsual(1000 * median);
  }

  boolean isInRangeOfPulse() {
    double[] values =
        Arrays.stream(byRow).filter(value -> value != 0 && !Double.isNaN(value)).toArray();
    return Series.quantile(values, 0.02) >= 25 && Series.quantile(values, 0.98) <= 220;
  }
}
