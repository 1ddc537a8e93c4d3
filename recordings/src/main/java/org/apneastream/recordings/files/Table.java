package org.apneastream.recordings.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A CSV file with a header, in any usual encoding and separator, below any title rows. */
public record Table(List<Row> rows) {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
  private static final int MOST_TITLE_ROWS = 50;
  private static final int MOST_ROWS = 1_000_000;

  /** What another code page looks like when read as Windows-1252: signs, or accents in a row. */
  private static final Pattern GARBLED =
      Pattern.compile("[^\\p{ASCII}]{3}|[^\\p{ASCII}\\p{L}\u2019]");

  /** One row below the header. */
  public record Row(
      Path file, boolean guessedEncoding, long line, List<String> columns, List<String> cells) {
    /** Empty where the row or the table lacks the column. */
    public String text(String column) {
      int index = columns.indexOf(column);
      return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    /** Text that must match a name elsewhere, and so must not be misread. */
    public String id(String column) throws BadFileException {
      if (guessedEncoding && GARBLED.matcher(text(column)).find()) {
        throw new BadFileException(
            file, line, "the " + column + " is in an unknown encoding; save the file as UTF-8");
      }
      return Spelling.active(text(column));
    }

    public BadFileException fault(String column, String expected) {
      return new BadFileException(
          file,
          line,
          column + " is " + BadFileException.quote(text(column)) + "; expected " + expected);
    }
  }

  /** The header is the first row that names all the required columns, in any case. */
  public static Table read(Path file, String... required) throws BadFileException {
    FileContent.Decoded text = FileContent.decode(file);
    String fault = "no header row names the columns " + String.join(" and ", required);
    for (char separator : SEPARATORS) {
      try {
        List<Row> rows = parse(file, text, separator, List.of(required));
        if (rows != null) {
          return new Table(rows);
        }
      } catch (CsvParseException e) {
        fault = "not CSV: " + e.getMessage();
      }
    }
    throw new BadFileException(file, fault);
  }

  private static @Nullable List<Row> parse(
      Path file, FileContent.Decoded text, char separator, List<String> required)
      throws BadFileException {
    List<String> columns = null;
    List<Row> rows = new ArrayList<>();
    for (CsvRecord record :
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .trimWhitespacesAroundQuotes(separator != ' ')
            .ofCsvRecord(text.text())) {
      List<String> cells = record.getFields().stream().map(Spelling::trim).toList();
      List<String> names = cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
      if (names.containsAll(required)) {
        columns = names;
      } else if (columns == null && record.getStartingLineNumber() > MOST_TITLE_ROWS) {
        break;
      } else if (columns != null && !isFiller(cells)) {
        if (rows.size() == MOST_ROWS) {
          throw new BadFileException(file, "the file has more than " + MOST_ROWS + " rows");
        }
        if (cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())) {
          throw new BadFileException(
              file, record.getStartingLineNumber(), "the row has more cells than the header");
        }
        rows.add(new Row(file, text.guessed(), record.getStartingLineNumber(), columns, cells));
      }
    }
    return columns == null ? null : rows;
  }

  /** An empty row or a comment. An id may begin with #, but its row has other cells too. */
  private static boolean isFiller(List<String> cells) {
    return (cells.get(0).isEmpty() || cells.get(0).startsWith("#"))
        && cells.stream().skip(1).allMatch(String::isEmpty);
  }
}
