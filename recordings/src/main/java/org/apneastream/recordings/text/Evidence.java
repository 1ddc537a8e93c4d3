package org.apneastream.recordings.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.internal.Quantity;
import org.apneastream.recordings.signals.Kind;

/**
 * What a text file's titles, headings and first rows say.
 *
 * @param rows the first ones, in cells
 * @param times the columns of times, those with the time of day first
 * @param values the columns of numbers that are neither times nor row numbers
 */
record Evidence(
    TableLayout layout,
    Titles titles,
    List<List<String>> rows,
    List<TimeColumn> times,
    List<Column> values) {
  static final int MOST_ROWS = 6000;
  private static final int MOST_CELLS = 200_000;

  /** A lone column's heading may be any title, such as "From the ECG of 3 May". */
  private static final int LONGEST_LABEL = 12;

  static Evidence of(TableLayout layout) throws BadFileException {
    int[] indices =
        IntStream.range(0, layout.types().length())
            .filter(i -> "NC".indexOf(layout.types().charAt(i)) >= 0)
            .toArray();
    Titles titles = new Titles(layout.titles());
    List<List<String>> cells = new ArrayList<>();
    List<double[]> numbers = new ArrayList<>();
    List<TimeColumn> times = new ArrayList<>();
    List<Column> values = new ArrayList<>();
    try (Rows rows = new Rows(layout, ReadOptions.DEFAULT)) {
      for (int count = 0;
          cells.size() < MOST_ROWS && count < MOST_CELLS && indices.length > 0 && rows.next();
          count += rows.cells().size()) {
        cells.add(rows.cells());
        numbers.add(rows.values());
      }
      for (int index : indices) {
        Column column =
            column(layout, index, cells, numbers.stream().mapToDouble(row -> row[index]).toArray());
        TimeColumn time =
            new TimeColumn(column, layout.types().charAt(index) == 'C' ? rows.clock(index) : null);
        if (!time.rises()) {
          values.add(column);
        } else if (time.isTime()) {
          times.add(time);
        }
      }
    }
    // A real clock shows gaps that a running sum does not.
    times.sort(Comparator.comparing(time -> !time.tellsTimeOfDay()));
    if (values.size() == 1) {
      values.set(0, titled(values.get(0), layout, titles));
    }
    if (values.stream().filter(column -> column.is(Kind.FLOW)).count() == 1) {
      values.replaceAll(
          column -> column.is(Kind.FLOW) ? withSensor(column, titles, values.size() == 1) : column);
    }
    return new Evidence(layout, titles, cells, times, values);
  }

  /** What the titles say of a breathing sensor is about the only column of airflow. */
  private static Column withSensor(Column flow, Titles titles, boolean alone) {
    Heading heading = flow.heading();
    return new Column(
        flow.index(),
        new Heading(
            heading.text(), (heading.sensor() + " " + titles.flowSensor(heading.text())).strip()),
        flow.name(),
        flow.unit().isEmpty() && alone ? titles.unit().toLowerCase(Locale.ROOT) : flow.unit(),
        flow.quantity(),
        flow.byRow());
  }

  /** A name such as ACC.csv speaks against a column, but none speaks for one. */
  private static Quantity byFileName(TableLayout layout) {
    String name = String.valueOf(layout.file().getFileName());
    return Quantity.mentionedIn(name) == Quantity.OTHER && !name.matches("(?i).*(e[ck]g|flow).*")
        ? Quantity.OTHER
        : Quantity.UNSAID;
  }

  Path file() {
    return layout.file();
  }

  private static Column column(
      TableLayout layout, int index, List<List<String>> cells, double[] byRow) {
    Heading heading = layout.headings().get(index);
    String unit =
        cells.stream()
            .filter(row -> index < row.size() && !Cells.isMissing(row.get(index)))
            .limit(1)
            .map(row -> Cells.unit(row.get(index)).toLowerCase(Locale.ROOT))
            .filter(own -> !own.isEmpty())
            .findFirst()
            .orElse(heading.unit());
    return new Column(
        index,
        heading,
        heading.text().isEmpty() ? Integer.toString(index + 1) : heading.name(),
        unit,
        heading.text().isEmpty()
                && heading.sensor().isEmpty()
                && unit.isEmpty()
                && layout.types().length() > 2
            ? byFileName(layout)
            : Quantity.of(heading.name() + " " + heading.sensor(), unit),
        byRow);
  }

  /** What the titles and the file's name say is about the only column of values. */
  private static Column titled(Column column, TableLayout layout, Titles titles) {
    String text = column.heading().text();

    boolean sentence =
        layout.types().length() == 1
            && (text.matches("(?i).*[:=].*|(unit|einheit|lead)\\W.*")
                || (column.name().length() > LONGEST_LABEL
                    && column.name().split(" ", -1).length > 2
                    && column.unit().isEmpty()
                    && (column.isUnsaid()
                        || (Double.isNaN(titles.hertz()) && column.hasTheSizeOfIntervals()))));
    if (!sentence && !column.isUnsaid()) {
      return column;
    }
    String unit = column.unit().isEmpty() ? titles.unit().toLowerCase(Locale.ROOT) : column.unit();
    String signal = titles.signal().matches(".*\\p{L}.*") ? titles.signal() : "";
    boolean nameless = sentence || text.isEmpty();
    String sensor =
        (column.heading().sensor() + " " + titles.sensor() + " " + (nameless ? "" : signal))
            .strip();
    Quantity quantity =
        Stream.of(Quantity.of(signal, unit), titles.mentioned(), byFileName(layout))
            .filter(said -> said != Quantity.UNSAID)
            .findFirst()
            .orElse(Quantity.UNSAID);
    return new Column(
        column.index(),
        new Heading(nameless ? "" : text, sensor),
        !nameless
            ? column.name()
            : signal.isEmpty() ? Integer.toString(column.index() + 1) : signal,
        unit,
        quantity,
        column.byRow());
  }
}
