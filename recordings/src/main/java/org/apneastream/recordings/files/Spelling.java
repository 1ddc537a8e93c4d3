package org.apneastream.recordings.files;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads numbers and dates in their usual spellings, and keeps text from reading as a formula. */
public final class Spelling {
  private static final Pattern PADDING =
      Pattern.compile("^[\\h\\s\\u200B]++|(?<![\\h\\s\\u200B])[\\h\\s\\u200B]++$");
  private static final Pattern GROUPING_SPACE =
      Pattern.compile("(?<=\\d)[\\u00A0\\u202F\\u2009'\\u2019 ](?=\\d{3}(\\D|$))");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d++(\\.\\d++)?");
  private static final int LONGEST_NUMBER = 40;

  private static final Pattern MIDNIGHT =
      Pattern.compile("(?i)[ T]+(0?0:00(:00(\\.0+)?)?|12:00(:00)? ?AM)Z?$");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4})");
  private static final List<DateTimeFormatter> PLAIN_DATES =
      Stream.of(
              "uuuu-M-d",
              "uuuu/M/d",
              "uuuu.M.d",
              "uuuuMMdd",
              "d MMM uuuu",
              "d MMMM uuuu",
              "d-MMM-uuuu",
              "d-MMM-uu",
              "MMM d, uuuu",
              "MMMM d, uuuu",
              "MMM d uuuu",
              "MMMM d uuuu")
          .map(
              pattern ->
                  new DateTimeFormatterBuilder()
                      .parseCaseInsensitive()
                      .appendPattern(pattern)
                      .toFormatter(Locale.ENGLISH)
                      .withResolverStyle(ResolverStyle.STRICT))
          .toList();

  /** What a spreadsheet would run as a formula, with or without apostrophes in front. */
  private static final Pattern FORMULA = Pattern.compile("'*(\\s*[=+\\-@]|[\t\r])");

  private Spelling() {}

  /** Puts an apostrophe before text that a spreadsheet would run. */
  public static String inert(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** Undoes {@link #inert}. */
  static String active(String text) {
    return text.startsWith("'") && FORMULA.matcher(text).lookingAt() ? text.substring(1) : text;
  }

  /** Strips spaces of every kind, the non-breaking ones too. */
  public static String trim(String text) {
    boolean bare =
        text.isEmpty()
            || (isVisibleAscii(text.charAt(0)) && isVisibleAscii(text.charAt(text.length() - 1)));
    return bare ? text : PADDING.matcher(text).replaceAll("");
  }

  private static boolean isVisibleAscii(char letter) {
    return letter > ' ' && letter <= '~';
  }

  /** NaN unless the text is a finite number. The last point or comma is the decimal mark. */
  public static double number(String text) {
    if (text.length() > LONGEST_NUMBER) {
      return Double.NaN;
    }
    // A night of ECG has millions of cells, and nearly all are as plain as this.
    if (PLAIN_NUMBER.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    String plain = GROUPING_SPACE.matcher(text).replaceAll("").replace('\u2212', '-');
    plain =
        plain.lastIndexOf(',') > plain.lastIndexOf('.')
            ? plain.replace(".", "").replace(',', '.')
            : plain.replace(",", "");
    double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Throws, with the cause, unless the text is a date that can be read in just one way. */
  public static LocalDate date(String text) {
    String plain = MIDNIGHT.matcher(trim(text)).replaceFirst("");
    Matcher yearLast = YEAR_LAST.matcher(plain);
    if (yearLast.matches()) {
      int first = Integer.parseInt(yearLast.group(1));
      int second = Integer.parseInt(yearLast.group(3));
      // Nobody writes the month first with dots.
      boolean dayFirst = first > 12 || first == second || yearLast.group(2).equals(".");
      if (!dayFirst && second <= 12) {
        throw new DateTimeException(
            BadFileException.quote(text)
                + " could be day or month first; write the date as YYYY-MM-DD");
      }
      plain = yearLast.group(4) + "-" + (dayFirst ? second + "-" + first : first + "-" + second);
    }
    DateTimeException refusal =
        new DateTimeException(
            BadFileException.quote(text) + " is not a date; write it as YYYY-MM-DD");
    for (DateTimeFormatter format : PLAIN_DATES) {
      try {
        return LocalDate.parse(plain, format);
      } catch (DateTimeParseException e) {
        refusal.addSuppressed(e);
      }
    }
    throw refusal;
  }
}
