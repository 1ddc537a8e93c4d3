package org.apneastream.recordings.text;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apneastream.recordings.files.Spelling;

/** Finds what separates a table's cells. */
final class Separator {
  private static final Pattern PAIR = Pattern.compile("(\\d{1,15}),(\\d{1,9})");
  private static final Pattern TWO_HEADINGS =
      Pattern.compile(
          "(?i)[^,]*(time|index|sample|beat|\\bt\\b|\\brr|ibi)[^,]*,(?! ?\\(?(in|ms|s|sec\\w*)\\b)[^,]+|[^,]+,\"?time\\w*\"?");
  private static final Pattern TIME_AND_INTERVALS =
      Pattern.compile("(?i)(?=.*time)[^;\t|]*,[ \"]*(rr|ibi|ppi)[^;\t|]*");

  private Separator() {}

  /** Takes some rows of data, and all of the first lines. */
  static char of(List<String> data, List<String> all) {
    // The blank before a unit separates nothing.
    List<String> rows = data.stream().map(Cells::withoutUnits).toList();
    String header =
        all.stream()
            .takeWhile(line -> !line.matches("\"?-?\\d.*"))
            .filter(line -> !Cells.isFiller(line) && line.length() < 1000)
            .reduce("", (a, b) -> b)
            .replaceFirst(",+$", "");
    // The rows may list their intervals with any other sign.
    if (TIME_AND_INTERVALS.matcher(header).matches()
        && mostly(rows, row -> Cells.split(row, ',').size() >= Cells.split(header, ',').size())) {
      return ',';
    }
    for (char separator : ";\t|".toCharArray()) {
      if (mostly(rows, row -> filled(row, separator) > 1) || stampsSome(rows, all, separator)) {
        return separator;
      }
    }
    if (stampsSome(rows, all, ',')) {
      return ',';
    }
    if (mostly(rows, Separator::isOneCell)) {
      return arePairs(rows, header) ? ',' : areNumbered(rows, ' ') ? ' ' : Cells.NONE;
    }
    if (mostly(
        rows,
        row ->
            filled(row, ' ') > 1
                && !row.contains(", ")
                && Cells.split(row, ' ').stream()
                    .noneMatch(
                        cell ->
                            cell.contains(",")
                                && Double.isNaN(Spelling.number(cell))
                                && !ClockColumn.isTime(cell)
                                && !ClockColumn.isDate(cell)))) {
      return ' ';
    }
    return mostly(rows, row -> filled(row, ',') > 1) ? ',' : Cells.NONE;
  }

  private static boolean isOneCell(String row) {
    String cell = Cells.split(row, Cells.NONE).get(0);
    return Cells.type(cell) != 'T'
        && (!Cells.isList(Cells.digits(cell))
            || !Double.isNaN(Spelling.number(Cells.digits(cell)))
            || cell.startsWith("["));
  }

  /** Whether one of two columns is empty but for a stamp now and then. */
  private static boolean stampsSome(List<String> rows, List<String> all, char separator) {
    return mostly(
            rows, row -> filled(row, separator) == 1 && Cells.split(row, separator).size() > 1)
        && all.stream().filter(row -> row.matches("\"?\\d.*") && filled(row, separator) > 1).count()
            > 1;
  }

  /**
   * Whether 12,812 and 1.5,812 are two cells, and not a number with a decimal or grouping comma.
   */
  private static boolean arePairs(List<String> rows, String header) {
    if (!mostly(rows, row -> filled(row, ',') > 1) || mostly(rows, row -> row.startsWith("["))) {
      return false;
    }
    return mostly(
            rows,
            row ->
                !row.strip()
                    .matches(
                        "-?(\\d+|[1-9]\\d{0,2}([.,]\\d{3})+)[.,]\\d+[,;\\h]*|.*:\\d\\d,\\d{4,}"))
        || TWO_HEADINGS.matcher(header).matches()
        || areNumbered(rows, ',');
  }

  /** Whether each row has two cells, of which the first rises. */
  private static boolean areNumbered(List<String> rows, char separator) {
    double before = -1;
    for (String row : rows) {
      double first = Spelling.number(Cells.split(row, separator).stream().findFirst().orElse(""));
      Matcher pair = PAIR.matcher(row.strip().replace(separator, ','));
      if (!(first > before)
          || (separator == ' ' && !pair.matches())
          || (pair.matches() && pair.group(2).matches("0\\d+"))) {
        return false;
      }
      before = first;
    }
    return rows.size() >= 5;
  }

  private static long filled(String row, char separator) {
    return Cells.split(row, separator).stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static boolean mostly(List<String> rows, Predicate<String> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }
}
