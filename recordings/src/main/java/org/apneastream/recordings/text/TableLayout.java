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
 * @param headings one for each column
 * @param packed whether a line ends in many values, each of which stands for a row
 */
record TableLayout(
    Path file,
    List<String> titles,
    char separator,
    String types,
    List<Heading> headings,
    boolean packed) {
  private static final int SAMPLED_LINES = 3000;
  private static final int SAMPLED_CHARACTERS = 1 << 20;
  private static final int MOST_COLUMNS = 256;

  /** In a file of sections, as Polar's HRM is, the others hold numbers too. */
  private static final Pattern DATA_SECTION = Pattern.compile("(?i)\\[(hr|rr|ibi) ?data]\\h*");

  private static final Pattern PACKET_HEADER =
      Pattern.compile(
          "(?i)[^,;\t]{1,40}([,;\t])[^,;\t]{0,20}(e[ck]g|flow|samples|voltage)[^,;\t]{0,20}");
  private static final int LEAST_PACKET = 5;

  private static final Pattern START_AND_IBI =
      Pattern.compile("\"?\\d.{1,40}[,;\t][\\h\"]*IBI[\\h\",;]*");
  private static final int MOST_TITLES_ABOVE_START = 20;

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
    Optional<TableLayout> packets = ofPackets(file, lines);
    if (packets.isPresent()) {
      return packets.get();
    }
    List<String> tail = rows.subList(Math.max(rows.size() / 2, rows.size() - 200), rows.size());
    char separator = Separator.of(tail, lines);
    String types = types(tail, rows.subList(rows.size() / 2, rows.size()), separator);
    if (rows.size() == 1 && types.matches("[N ]*") && types.replace(" ", "").length() >= 10) {
      return new TableLayout(
          file,
          lines.subList(0, lines.indexOf(rows.get(0))),
          separator,
          "N",
          List.of(new Heading("", "")),
          true);
    }
    if (types.length() > MOST_COLUMNS) {
      throw new BadFileException(file, "the table has over " + MOST_COLUMNS + " columns");
    }
    int first = Math.max(from, bareTitles(lines, separator));
    while (first < lines.size() && !beginsTable(lines.get(first), separator, types)) {
      first++;
    }
    List<String> titles = lines.subList(0, first);
    return new TableLayout(
        file,
        titles,
        separator,
        first == lines.size() ? "" : types,
        Heading.allOf(titles, separator, types),
        false);
  }

  /** A stamp, and then a whole packet of samples under one heading. */
  private static Optional<TableLayout> ofPackets(Path file, List<String> lines) {
    List<String> titles = lines.stream().takeWhile(line -> !line.matches("\"?\\d.*")).toList();
    Matcher header = PACKET_HEADER.matcher(titles.isEmpty() ? "" : titles.get(titles.size() - 1));
    if (titles.size() == lines.size() || !header.matches()) {
      return Optional.empty();
    }
    char separator = header.group(1).charAt(0);
    List<String> first = Cells.split(lines.get(titles.size()), separator);
    String types = Cells.type(first.get(0)) + "N";
    return Cells.samples(first.subList(1, first.size())).size() < LEAST_PACKET
        ? Optional.empty()
        : Optional.of(
            new TableLayout(
                file, titles, separator, types, Heading.allOf(titles, separator, types), true));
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

  /** Empatica's files begin with their start, and then their rate, as if these were data. */
  private static int bareTitles(List<String> lines, char separator) {

    for (int i = 0; i < Math.min(lines.size(), MOST_TITLES_ABOVE_START); i++) {
      if (START_AND_IBI.matcher(lines.get(i)).matches()) {
        return i + 1;
      }
    }
    if (lines.size() < 3
        || !Titles.UNIX_START.matcher(lines.get(0)).matches()
        || !(Cells.number(Cells.split(lines.get(1), separator).stream().findFirst().orElse(""))
            < 1e6)) {
      return 0;
    }
    return Titles.BARE_RATE.matcher(lines.get(1)).matches() ? 2 : 1;
  }

  /** A column that is empty in the last rows may have a value now and then in the others. */
  private static String types(List<String> last, List<String> rows, char separator) {
    char[] types = types(last, separator).toCharArray();
    String sparse = new String(types).contains(" ") ? types(rows, separator) : "";
    for (int i = 0; i < Math.min(types.length, sparse.length()); i++) {
      types[i] = types[i] == ' ' ? sparse.charAt(i) : types[i];
    }
    return new String(types);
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
    int faults = 0;
    for (int i = 0; i < Math.min(cells.size(), types.length()); i++) {
      char type = Cells.type(cells.get(i));
      if ("NC".indexOf(types.charAt(i)) >= 0 && type != ' ') {
        values += type == types.charAt(i) ? 1 : 0;
        faults += type == types.charAt(i) ? 0 : 1;
      }
    }
    if (Cells.isFiller(line) || values == 0) {
      return false;
    }
    // A row that begins with its time, or is mostly numbers, is data, whose fault must be told.
    return faults == 0
        ? 2 * cells.size() > types.length()
        : cells.size() >= types.stripTrailing().length()
            && (values > 2 * faults
                || Cells.type(cells.get(0)) == 'C'
                || Spelling.number(cells.get(0)) > 0);
  }
}
