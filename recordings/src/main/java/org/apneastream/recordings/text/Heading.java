package org.apneastream.recordings.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apneastream.recordings.internal.Units;

/**
 * What a file calls a column.
 *
 * @param text as it is written, with any unit; empty if it has none
 * @param sensor what the titles say of it; often empty
 */
record Heading(String text, String sensor) {
  private static final Pattern UNIT =
      Pattern.compile("(?iu)(?:[(\\[/_ ,]|^)(" + Units.ANY + ")[)\\]]?$");
  private static final Pattern UNIT_CELL =
      Pattern.compile(
          "(?iu)[(\\[]?(?:"
              + Units.ANY
              + "|-|no_units|a\\.?u\\.?|ticks|[hms:.]{5,}[ dmy/]*)[)\\]*]?");

  /** Shimmer's loggers have a row that says which columns are calibrated. */
  private static final Pattern NO_HEADING = Pattern.compile("(?i)|(un)?cal");

  /** In an OpenSignals header. */
  private static final Pattern JSON_LIST = Pattern.compile("\"(column|sensor)\": ?\\[([^\\]]*)]");

  /** The text without its unit. */
  String name() {
    String name = UNIT.matcher(text).replaceFirst("").strip();
    return name.isEmpty() ? text : name;
  }

  String unit() {
    Matcher unit = UNIT.matcher(text);
    return unit.find() ? unit.group(1).toLowerCase(Locale.ROOT) : "";
  }

  /** Whether it names something that a list of beats gives beside each beat's time. */
  boolean describesBeats() {
    return text.matches("(?i).*(ampl|qual|flag|index|type|label|annot|code).*");
  }

  /** One for each column. */
  static List<Heading> allOf(List<String> titles, char separator, String types) {
    int width = types.length();
    // Its rows end in a tab.
    List<Heading> described = ofOpenSignals(titles, types.stripTrailing().length());
    if (!described.isEmpty()) {
      return IntStream.range(0, width)
          .mapToObj(i -> i < described.size() ? described.get(i) : new Heading("", ""))
          .toList();
    }
    if (new Titles(titles).announcePulseRates()) {
      return IntStream.range(0, width)
          .mapToObj(i -> new Heading(i == 0 ? "HR" : "speed, cadence or altitude", ""))
          .toList();
    }
    List<List<String>> rows =
        titles.stream()
            .map(line -> line.replaceFirst("^\\h*(#|//|%)+\\h*(Labels:=\\h*)?", ""))
            .filter(
                line ->
                    line.length() < 20_000 && !line.matches("\"?sep=.\"?|(?i)data:?|EndOfHeader"))
            .map(
                line ->
                    Cells.split(
                        separator == ' ' ? line.replaceAll("(?<!\\h)\\h++(?=[(\\[])", "") : line,
                        separator))
            .filter(cells -> fits(cells, separator, width))
            .toList();
    List<String> last = rows.isEmpty() ? List.of() : rows.get(rows.size() - 1);
    boolean units = rows.size() > 1 && areUnits(last);
    List<String> header = units ? rows.get(rows.size() - 2) : last;
    List<Heading> headings = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      String name =
          i < header.size() && "NC".indexOf(Cells.type(header.get(i))) < 0 ? header.get(i) : "";
      String unit =
          units && i < last.size() ? last.get(i).replaceAll("^[(\\[](.*)[)\\]]$|\\*$", "$1") : "";
      headings.add(
          new Heading(
              name.matches("(?s).{200,}")
                  ? ""
                  : !unit.matches("(?iu)" + Units.ANY) ? name : (name + " (" + unit + ")").strip(),
              ""));
    }
    return headings;
  }

  /** Rows may leave out their last cells. Where blanks separate, any sentence has enough cells. */
  private static boolean fits(List<String> cells, char separator, int width) {
    return cells.size() >= (separator == ' ' ? width - 1 : Math.min(2, width - 1))
        && (separator != ' ' || cells.size() <= width + 1)
        && (cells.size() >= width - 1 || cells.stream().allMatch(cell -> Cells.type(cell) == 'T'))
        && (cells.size() > 1 || width == 1 || !cells.get(0).matches(".*[:=].*"))
        && !cells.stream().allMatch(cell -> NO_HEADING.matcher(cell).matches());
  }

  /** No list knows every unit, so half of the cells are enough, or that of the times. */
  private static boolean areUnits(List<String> cells) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    long units = filled.stream().filter(cell -> UNIT_CELL.matcher(cell).matches()).count();
    return 2 * units >= filled.size() || filled.get(0).matches("[mun]?s|ticks");
  }

  /** Each device lists its columns, and the sensors of the last of them. */
  private static List<Heading> ofOpenSignals(List<String> titles, int width) {
    List<List<String>> columns = new ArrayList<>();
    List<List<String>> sensors = new ArrayList<>();
    for (String title : titles) {
      for (Matcher list = JSON_LIST.matcher(title); list.find(); ) {
        (list.group(1).equals("column") ? columns : sensors).add(Cells.split(list.group(2), ','));
      }
    }
    List<Heading> headings = new ArrayList<>();
    for (int device = 0; device < sensors.size(); device++) {
      List<String> names =
          device < columns.size() ? columns.get(device) : Collections.nCopies(width, "");
      List<String> own = sensors.get(device);
      for (int i = 0; i < names.size(); i++) {
        int sensor = i - (names.size() - own.size());
        headings.add(
            new Heading(
                names.get(i),
                // Its respiration sensors are belts.
                sensor < 0 ? "flag" : own.get(sensor).replaceFirst("^RESP.*", "$0 belt")));
      }
    }
    return headings.size() == width ? headings : List.of();
  }
}
