package org.apneastream.recordings.text;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.recordings.internal.Series;

/**
 * Takes beat intervals from a row. A chest strap reports once a second, so a row may have several:
 * as a list in one cell, or in the cells that follow.
 */
final class Intervals {
  static final double LEAST_MEDIAN_MILLIS = 250;
  static final double MOST_MEDIAN_MILLIS = 3000;

  /** In a file of milliseconds, 1,050 and 1.050 both mean 1050. */
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d?[.,]\\d{3}");

  private static final Pattern PLAIN = Pattern.compile("\\d{1,20}+(\\.\\d{1,19}+)?");

  private final Column column;
  private final int lastCell;
  private final boolean backwards;
  private final Pattern between;
  private final double scale;
  private final boolean seconds;
  private final double[] rowMillis;
  private final double[] allMillis;

  /** The cells are those from the column's to the last, or backwards from the last. */
  Intervals(Column column, int lastCell, boolean backwards, List<List<String>> rows) {
    this.backwards = backwards;
    // Bluetooth's own unit is 1/1024 s.
    scale = column.heading().text().contains("1024") ? 1000 / 1024.0 : 1;
    this.column = column;
    this.lastCell = lastCell;
    List<String> cells =
        rows.stream()
            .filter(row -> column.index() < row.size())
            .map(row -> row.get(column.index()))
            .toList();
    between =
        Pattern.compile(
            "(?:, |[;|/%s%s]) *"
                .formatted(lists(cells, ' ') ? " " : "", lists(cells, ',') ? "," : ""));
    // A file in milliseconds has some of 250 or more, whatever its heading says.
    double[] numbers =
        cells.stream()
            .flatMapToDouble(cell -> DoubleStream.of(numbers(cell)))
            .filter(Double::isFinite)
            .toArray();
    seconds =
        200 * DoubleStream.of(numbers).filter(value -> value >= LEAST_MEDIAN_MILLIS).count()
            < numbers.length;
    List<double[]> found = rows.stream().map(this::millis).toList();
    rowMillis = found.stream().mapToDouble(row -> DoubleStream.of(row).sum()).toArray();
    allMillis = found.stream().flatMapToDouble(DoubleStream::of).toArray();
  }

  static boolean isUsual(double millis) {
    return millis >= LEAST_MEDIAN_MILLIS && millis <= MOST_MEDIAN_MILLIS;
  }

  /** Whether the sign stands between intervals, which are alike, and not within numbers. */
  private static boolean lists(List<String> cells, char sign) {
    Pattern pair =
        Pattern.compile("(\\d+(?:\\.\\d+)?)" + sign + "(\\d+(?:\\.\\d+)?)(?![\\d,]*,\\d{1,2}\\b)");
    double[] ratios =
        cells.stream()
            .filter(cell -> cell.indexOf(sign) >= 0)
            .map(cell -> pair.matcher(Cells.digits(cell)))
            .filter(found -> found.lookingAt() && (sign == ',' || !found.group(2).equals("0")))
            .mapToDouble(found -> Spelling.number(found.group(2)) / Spelling.number(found.group(1)))
            .toArray();
    long alike = DoubleStream.of(ratios).filter(ratio -> ratio > 0.7 && ratio < 1.4).count();
    return alike >= 0.75 * ratios.length
        && (ratios.length >= 8 || 2 * ratios.length < cells.size());
  }

  private double[] numbers(String cell) {
    if (PLAIN.matcher(cell).matches()) {
      return new double[] {Double.parseDouble(cell)};
    }
    String digits = Cells.digits(cell);
    return Cells.isList(digits) && !THOUSANDS.matcher(digits).matches()
        ? between.splitAsStream(digits).mapToDouble(Spelling::number).toArray()
        : new double[] {Spelling.number(digits)};
  }

  Column column() {
    return column;
  }

  /** Zeros stand for no interval. So do the codes and flags that may follow the first cell. */
  double[] millis(List<String> row) {
    double[] found = new double[0];
    int last = Math.min(lastCell, row.size() - 1);
    for (int k = 0; k <= last - column.index(); k++) {
      int i = backwards ? last - k : column.index() + k;
      String cell = row.get(i);
      for (double value : numbers(cell)) {
        boolean inSeconds =
            seconds
                || (value < 100
                    && (THOUSANDS.matcher(Cells.digits(cell)).matches()
                        || Cells.unit(cell).startsWith("s")));
        double millis = scale * (inSeconds ? 1000 * value : value);
        if (k == 0 ? millis > 0 : isUsual(millis) && !(seconds && cell.length() == 1)) {
          found = Arrays.copyOf(found, found.length + 1);
          found[found.length - 1] = millis;
        }
      }
    }
    return found;
  }

  /** The sum of each of the first rows' intervals. */
  double[] rowMillis() {
    return rowMillis;
  }

  /** All the intervals of the first rows. */
  double[] allMillis() {
    return allMillis;
  }

  double medianMillis() {
    return Series.quantile(allMillis, 0.5);
  }

  boolean haveTheSizeOfBeats() {
    return isUsual(medianMillis())
        && Arrays.stream(column.byRow()).filter(value -> value < 0).count()
            <= 5 + rowMillis.length / 100;
  }
}
