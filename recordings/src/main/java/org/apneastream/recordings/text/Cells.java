package org.apneastream.recordings.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apneastream.recordings.files.Spelling;

/** Splits the rows of a recording. It knows no quoted separators but the comma, nor needs to. */
final class Cells {
  /** For a single column. */
  static final char NONE = '\n';

  /** Quotes, and the empty cells that a spreadsheet saves around a column. */
  private static final Pattern WRAPPING =
      Pattern.compile("^[\\h;|\"]++|^,++(?=[^.\"]*+[.\"])|(?<![\\h,;|\"])[\\h,;|\"]++$");

  private static final Pattern FILLER = Pattern.compile("[\\h,;|\"]*+((#|//|%).*)?");
  private static final Pattern MISSING = Pattern.compile("(?i)|-|na|n/a|#n/a|nan|null|none");
  private static final Pattern PAIR = Pattern.compile("(\\d{1,15}),(\\d{1,9})");

  /** Blanks that are not within a date and its time. */
  private static final Pattern BLANKS =
      Pattern.compile("(?<!\\h|\\d[-/.]\\d\\d?[-/.]\\d{1,4})\\h++(?![AP]M\\b)");

  private Cells() {}

  /** An empty row or a comment. */
  static boolean isFiller(String line) {
    return line.isEmpty() || (!Character.isDigit(line.charAt(0)) && FILLER.matcher(line).matches());
  }

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** N for a number, C for a clock's time, D for a date, a blank for a missing value, or T. */
  static char type(String cell) {
    if (!Double.isNaN(Spelling.number(cell))) {
      return 'N';
    }
    return isMissing(cell)
        ? ' '
        : ClockColumn.isTime(cell) ? 'C' : ClockColumn.isDate(cell) ? 'D' : 'T';
  }

  static List<String> split(String line, char separator) {
    if (separator == NONE) {
      return List.of(Spelling.trim(WRAPPING.matcher(line).replaceAll("")));
    }
    if (separator == ' ') {
      return BLANKS.splitAsStream(Spelling.trim(line)).map(Cells::bare).toList();
    }
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    for (int from = 0, i = 0; i <= line.length(); i++) {
      if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
        cells.add(bare(line.substring(from, i)));
        from = i + 1;
      } else if (line.charAt(i) == '"') {
        quoted = !quoted && separator == ',';
      }
    }
    return cells;
  }

  private static String bare(String cell) {
    return Spelling.trim(cell.replace("\"", "").replace("'", ""));
  }

  /** Takes some rows of data, and the lines above them. */
  static char separator(List<String> rows, List<String> all) {
    for (char separator : ";\t|".toCharArray()) {
      if (mostly(rows, row -> filled(row, separator) > 1)) {
        return separator;
      }
    }
    if (mostly(rows, row -> type(split(row, NONE).get(0)) != 'T')) {
      return arePairs(rows, all) ? ',' : NONE;
    }
    if (mostly(
        rows,
        row ->
            filled(row, ' ') > 1
                && !row.contains(", ")
                && split(row, ' ').stream()
                    .noneMatch(cell -> cell.contains(",") && type(cell) == 'T'))) {
      return ' ';
    }
    return mostly(rows, row -> filled(row, ',') > 1) ? ',' : NONE;
  }

  /**
   * Whether 12,812 and 1.5,812 are two cells, and not a number with a decimal or grouping comma.
   */
  private static boolean arePairs(List<String> rows, List<String> all) {
    if (!mostly(rows, row -> filled(row, ',') > 1)) {
      return false;
    }
    if (mostly(
        rows,
        row ->
            !row.strip()
                .matches(
                    "-?(\\d+|[1-9]\\d{0,2}([.,]\\d{3})+)[.,]\\d+[,;\\h]*|.*:\\d\\d,\\d{4,}"))) {
      return true;
    }
    String header =
        all.stream()
            .takeWhile(line -> !line.matches("-?\\d.*"))
            .filter(line -> !isFiller(line))
            .reduce("", (a, b) -> b);
    if (header.matches(
        "(?i)[^,]*(time|index|sample|beat|\\bt\\b|\\brr|ibi)[^,]*,(?! ?\\(?(in|ms|s|sec\\w*)\\b)[^,]+")) {
      return true;
    }
    double before = -1;
    for (String row : rows) {
      String first = split(row, ',').get(0);
      Matcher pair = PAIR.matcher(row.strip());
      if (!(Spelling.number(first) > before)
          || (pair.matches() && pair.group(2).matches("0\\d+"))) {
        return false;
      }
      before = Spelling.number(first);
    }
    return rows.size() >= 5;
  }

  private static long filled(String row, char separator) {
    return split(row, separator).stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static boolean mostly(List<String> rows, Predicate<String> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }
}
