package org.apneastream.recordings.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.recordings.internal.Units;

/** Splits the rows of a recording, and reads their cells. */
final class Cells {
  /** For a single column. */
  static final char NONE = '\n';

  private static final int LONGEST_LIST = 200;

  /** Quotes, and the empty cells that a spreadsheet saves around a column. */
  private static final Pattern WRAPPING =
      Pattern.compile("^[\\h;|\"]++|^,++(?=[^.\"]*+[.\"])|(?<![\\h,;|\"])[\\h,;|\"]++$");

  private static final Pattern FILLER = Pattern.compile("[\\h,;|\"]*+((#|//|%).*)?");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|--?|\\?|na|<na>|n/a|#n/a|-?nan|-?inf|null|none|\\[ ?]|\\(\\)");

  /** Blanks that are not within a date and its time. */
  private static final Pattern BLANKS =
      Pattern.compile("(?<!\\h|\\d[-/.]\\d\\d?[-/.]\\d{1,4})\\h++(?![AP]M\\b)");

  private static final Pattern UNIT =
      Pattern.compile("(?iu)(?<=\\d)\\h?(" + Units.ANY + ")(?![\\p{L}\\d/])");

  /** Round ones stand about a list, but about a lone number they may be a minus sign. */
  private static final Pattern BRACKETS =
      Pattern.compile("^[\\[{] ?|^\\((?=.*,)|,? ?[\\]}]$|,\\)$|(?<=,.{0,20})\\)$");

  /** An interval in ms or in s, or a zero in the place of one. */
  private static final String LISTED = "(?:[1-9]\\d{2,4}(?:\\.\\d+)?|\\d[.,]\\d+|65[.,]535|0)";

  private static final Pattern LIST = Pattern.compile(LISTED + "(?:[ ,;|/]+" + LISTED + ")+");

  private static final Pattern BETWEEN_SAMPLES = Pattern.compile(", |[ ;|\\[\\]]");

  private Cells() {}

  /** An empty row or a comment. */
  static boolean isFiller(String line) {
    return line.isEmpty() || (!Character.isDigit(line.charAt(0)) && FILLER.matcher(line).matches());
  }

  static boolean isMissing(String cell) {
    return cell.isEmpty() || MISSING.matcher(cell).matches();
  }

  /** N for a number, C for a clock's time, D for a date, a blank for a missing value, or T. */
  static char type(String cell) {
    if (!Double.isNaN(number(cell))) {
      return 'N';
    }
    return isMissing(cell)
        ? ' '
        : ClockColumn.isTime(cell) ? 'C' : ClockColumn.isDate(cell) ? 'D' : 'T';
  }

  /** It may have a unit or brackets. Of a list of intervals, the first. NaN for anything else. */
  static double number(String cell) {
    double plain = cell.isEmpty() ? Double.NaN : Spelling.number(cell);
    if (!Double.isNaN(plain) || cell.isEmpty() || cell.length() > LONGEST_LIST) {
      return plain;
    }
    String digits = digits(cell);
    return Spelling.number(isList(digits) ? digits.split(",? |[;|/]|(?<=\\d{3}),", 2)[0] : digits);
  }

  /** The cell without units and brackets. */
  static String digits(String cell) {
    return withoutUnits(BRACKETS.matcher(cell).replaceAll(""));
  }

  static String withoutUnits(String text) {
    return UNIT.matcher(text).replaceAll("");
  }

  /** Whether it could be several intervals. 748,744 could also be one number. */
  static boolean isList(String digits) {
    return digits.length() <= LONGEST_LIST && LIST.matcher(digits).matches();
  }

  /** The values in cells that may each be a list. */
  static List<String> samples(List<String> cells) {
    return cells.stream()
        .flatMap(
            cell ->
                BETWEEN_SAMPLES.splitAsStream(
                    cell.indexOf(',') == cell.lastIndexOf(',') || cell.contains(" ")
                        ? cell
                        : cell.replace(',', ' ')))
        .filter(sample -> !sample.isEmpty())
        .toList();
  }

  /** Empty if its number has none. */
  static String unit(String cell) {
    Matcher unit = UNIT.matcher(cell);
    return unit.find() ? unit.group(1) : "";
  }

  /** It knows no quoted separators but the comma and the semicolon, nor needs to. */
  static List<String> split(String line, char separator) {
    if (separator == NONE) {
      return List.of(Spelling.trim(WRAPPING.matcher(line).replaceAll("")));
    }
    if (separator == ' ') {
      return BLANKS.splitAsStream(Spelling.trim(line)).map(Cells::bare).toList();
    }
    // A spreadsheet that took a whole row for one cell saves it within quotes.
    boolean quotes = separator == ',' || (separator == ';' && line.indexOf('"') > 0);
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    for (int from = 0, i = 0; i <= line.length(); i++) {
      if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
        cells.add(bare(line.substring(from, i)));
        from = i + 1;
      } else if (line.charAt(i) == '"') {
        quoted = !quoted && quotes;
      }
    }
    return cells;
  }

  private static String bare(String cell) {
    return Spelling.trim(cell.replace("\"", "").replace("'", ""));
  }
}
