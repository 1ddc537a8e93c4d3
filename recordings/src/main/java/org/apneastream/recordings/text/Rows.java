package org.apneastream.recordings.text;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.TextLines;

/** The rows of a text file's table, one at a time. */
final class Rows implements AutoCloseable {
  private static final int MOST_FOOTER_LINES = 50;

  private final TableLayout layout;
  private final ReadOptions options;
  private final TextLines lines;
  private final Set<String> titles;
  private final ClockColumn[] clocks;
  private final double[] values;
  private Iterator<String> packet = Collections.emptyIterator();
  private List<String> cells = List.of();

  Rows(TableLayout layout, ReadOptions options) throws BadFileException {
    this.layout = layout;
    this.options = options;
    titles = Set.copyOf(layout.titles());
    values = new double[layout.types().length()];
    clocks = Stream.generate(ClockColumn::new).limit(values.length).toArray(ClockColumn[]::new);
    lines = new TextLines(layout.file());
  }

  /** Moves to the next row, if there is one. A header may repeat, as in files that were joined. */
  boolean next() throws BadFileException {
    if (packet.hasNext()) {
      return unpack("");
    }
    boolean afterFiller = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.number() <= layout.titles().size() || Cells.isFiller(line)) {
        afterFiller = true;
      } else if (layout.packed()) {
        List<String> all = Cells.split(line, layout.separator());
        packet =
            (values.length == 1
                    ? all.stream().filter(cell -> !cell.isEmpty()).toList()
                    : Cells.samples(all.subList(1, all.size())))
                .iterator();
        if (packet.hasNext()) {
          return unpack(all.get(0));
        }
      } else if (parse(Cells.split(line, layout.separator()))
          && (lines.terminated() || cells.size() >= layout.types().stripTrailing().length())) {
        return true;
      } else if (!lines.terminated() && values.length > 1) {
        options.cutShort(layout.file(), "within line " + lines.number());
      } else if (!titles.contains(line)) {
        BadFileException fault =
            fault(
                IntStream.range(0, values.length).filter(this::isFaulty).findFirst().orElse(0),
                "a number or a time");
        // In a lone column, a last row that is no number may as well be a broken one.
        if (!(afterFiller || values.length > 1) || !onlyFooterFollows()) {
          throw fault;
        }
        options.warnings().accept(fault.getMessage() + "; the rest is taken for a footer");
      }
    }
    return false;
  }

  /** Moves to the next value of a packed line. */
  private boolean unpack(String stamp) throws BadFileException {
    if (!parse(values.length == 1 ? List.of(packet.next()) : List.of(stamp, packet.next()))) {
      throw fault(isFaulty(0) ? 0 : 1, "a number");
    }
    return true;
  }

  private boolean onlyFooterFollows() throws BadFileException {
    for (int count = 0; count < MOST_FOOTER_LINES; count++) {
      String line = lines.next();
      if (line == null) {
        return true;
      }
      if (!Cells.isFiller(line) && parse(Cells.split(line, layout.separator()))) {
        return false;
      }
    }
    return false;
  }

  private boolean parse(List<String> row) {
    cells = row;
    boolean sound = true;
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (layout.types().charAt(i)) {
            case 'N' -> Cells.number(text(i));
            case 'C' -> clocks[i].seconds(text(i), text(layout.types().indexOf('D')));
            default -> Double.NaN;
          };
      sound &= !isFaulty(i);
    }
    return sound;
  }

  private boolean isFaulty(int column) {
    return Double.isNaN(values[column])
        && "NC".indexOf(layout.types().charAt(column)) >= 0
        && !Cells.isMissing(text(column));
  }

  /** NaN where it is missing. A clock's time is in seconds. */
  double value(int column) {
    return values[column];
  }

  String text(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  double[] values() {
    return values.clone();
  }

  List<String> cells() {
    return cells;
  }

  ClockColumn clock(int column) {
    return clocks[column];
  }

  BadFileException fault(int column, String expected) {
    return new BadFileException(
        layout.file(),
        lines.number(),
        BadFileException.quote(text(column)) + " is not " + expected);
  }

  @Override
  public void close() throws BadFileException {
    lines.close();
  }
}
