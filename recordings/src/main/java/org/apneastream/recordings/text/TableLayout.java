package org.apneastream.recordings.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.recordings.files.TextLines;

/**
 * Where a text file's table begins, and what its columns hold, judged from its first lines.
 *
 * @param titles the lines above the table
 * @param types a letter of {@link Cells#type} for each column
 * @param names the columns' headings, or their numbers from 1
 * @param sideways whether the table is one long row, which stands for a column
 */
record TableLayout(
    Path file,
    List<String> titles,
    char separator,
    String types,
    List<String> names,
    boolean sideways) {
  private static final int SAMPLED_LINES = 2000;
  private static final int SAMPLED_CHARACTERS = 1 << 20;
  private static final int MOST_COLUMNS = 256;

  /** In a file of sections, as Polar's HRM is, the others hold numbers too. */
  private static final Pattern DATA_SECTION = Pattern.compile("(?i)\\[(hr|rr|ibi) ?data]\\h*");

  static TableLayout of(Path file) throws BadFileException {
    List<String> lines = head(file);
    int from =
        IntStream.range(0, lines.size())
            .filter(i -> DATA_SECTION.matcher(lines.get(i)).matches())
            .findFirst()
            .orElse(0);
    List<String> rows =
        lines.stream()
            .skip(from)
            .filter(line -> !Cells.isFiller(line) && line.chars().anyMatch(Character::isDigit))
            .toList();
    List<String> tail = rows.subList(Math.max(rows.size() / 2, rows.size() - 200), rows.size());
    char separator = Cells.separator(tail, lines);
    String types = types(tail, separator);
    if (rows.size() == 1 && types.matches("N{10,} ?")) {
      return new TableLayout(
          file, lines.subList(0, lines.indexOf(rows.get(0))), separator, "N", List.of("1"), true);
    }
    if (types.length() > MOST_COLUMNS) {
      throw new BadFileException(file, "the table has over " + MOST_COLUMNS + " columns");
    }
    int first = from;
    while (first < lines.size() && !beginsTable(lines.get(first), separator, types)) {
      first++;
    }
    List<String> titles = lines.subList(0, first);
    return new TableLayout(
        file,
        titles,
        separator,
        first == lines.size() ? "" : types,
        names(titles, separator, types.length()),
        false);
  }

  private static List<String> head(Path file) throws BadFileException {
    List<String> lines = new ArrayList<>();
    try (TextLines in = new TextLines(file)) {
      int characters = 0;
      for (String line = in.next();
          line != null && lines.size() < SAMPLED_LINES && characters < SAMPLED_CHARACTERS;
          line = in.next()) {
        lines.add(line);
        characters += line.length();
      }
    }
    return lines;
  }

  /** Each column's commonest type, beside missing values. */
  private static String types(List<String> rows, char separator) {
    List<List<String>> cells = rows.stream().map(row -> Cells.split(row, separator)).toList();
    int width =
        cells.stream().mapToInt(List::size).sorted().skip(cells.size() / 2).findFirst().orElse(0);
    StringBuilder types = new StringBuilder();
    for (int column = 0; column < width; column++) {
      int[] counts = new int['Z'];
      for (List<String> row : cells) {
        counts[column < row.size() ? Cells.type(row.get(column)) : ' ']++;
      }
      char best = 'N';
      for (char type : "CDT".toCharArray()) {
        best = counts[type] > counts[best] ? type : best;
      }
      types.append(counts[best] == 0 ? ' ' : best);
    }
    return types.toString();
  }

  private static boolean beginsTable(String line, char separator, String types) {
    List<String> cells = Cells.split(line, separator);
    int values = 0;
    for (int i = 0; i < Math.min(cells.size(), types.length()); i++) {
      char type = Cells.type(cells.get(i));
      if ("NC".indexOf(types.charAt(i)) >= 0 && type != ' ') {
        if (type != types.charAt(i)) {
          // A row that begins with its time is data, and its fault is not to be passed over as a
          // title.
          return values > 0
              && cells.size() == types.length()
              && (types.charAt(0) == 'C' || Spelling.number(cells.get(0)) > 0)
              && !Cells.isFiller(line);
        }
        values++;
      }
    }
    return !Cells.isFiller(line) && values > 0 && 2 * cells.size() > types.length();
  }

  /** The last title that has a cell for each column. A row of units below it is joined to it. */
  private static List<String> names(List<String> titles, char separator, int width) {
    List<List<String>> rows =
        titles.stream()
            .map(line -> line.replaceFirst("^\\h*(#|//|%)+\\h*", ""))
            .map(
                line ->
                    Cells.split(
                        separator == ' ' ? line.replaceAll("(?<!\\h)\\h++(?=[(\\[])", "") : line,
                        separator))
            .filter(
                cells ->
                    cells.size() >= width - 1
                        && cells.size() <= width + 1
                        && cells.stream().anyMatch(cell -> !cell.isEmpty()))
            .toList();
    List<String> last = rows.isEmpty() ? List.of() : rows.get(rows.size() - 1);
    boolean units =
        rows.size() > 1
            && last.stream()
                .allMatch(
                    cell ->
                        cell.matches(
                            "(?i)[(\\[]?(|-|bpm|[munµ]?[sv]|sec\\w*|%|l/\\w+|[hms:.]{5,}[ dmy/]*)[)\\]]?"));
    List<String> header = units ? rows.get(rows.size() - 2) : last;
    return IntStream.range(0, width)
        .mapToObj(
            i ->
                i >= header.size() || header.get(i).isEmpty()
                    ? Integer.toString(i + 1)
                    : header.get(i)
                        + (units && i < last.size() && !Cells.isMissing(last.get(i))
                            ? " (" + last.get(i).replaceAll("[()\\[\\]]", "") + ")"
                            : ""))
        .toList();
  }

  /** The first group of the first title in which the pattern is found. */
  Optional<String> titled(String pattern) {
    Pattern compiled = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
    return titles.stream()
        .filter(title -> title.length() < 200)
        .map(compiled::matcher)
        .filter(Matcher::find)
        .map(found -> found.group(1))
        .findFirst();
  }
}
