package org.apneastream.recordings.rr;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileContent;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;

/** Reads beat intervals in milliseconds or seconds, one a line. The first beat is at time 0. */
public final class RrText {
  private static final int MOST_TITLE_LINES = 50;
  private static final int LONGEST_LINE = 1000;
  private static final double LEAST_MEDIAN_MILLIS = 250;
  private static final double MOST_MEDIAN_MILLIS = 3000;

  /** Quotes, and the empty cells that a spreadsheet saves around a column. */
  private static final Pattern WRAPPING =
      Pattern.compile("^[\\h;|\"]+|^,+(?=.*[.\"])|[\\h,;|\"]+$");

  /** In a file of milliseconds, 1,050 and 1.050 both mean 1050. */
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d?[.,]\\d{3}");

  private RrText() {}

  public static Recording read(Path file) throws BadFileException {
    DoubleStream.Builder parsed = DoubleStream.builder();
    BitSet grouped = new BitSet();
    int count = 0;
    int titles = 0;
    long lineNumber = 0;
    for (Iterator<String> lines = FileContent.text(file).lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      lineNumber++;
      String cell =
          line.length() > LONGEST_LINE
              ? line
              : Spelling.trim(WRAPPING.matcher(line).replaceAll(""));
      if (cell.isEmpty() || cell.startsWith("#") || cell.startsWith("//") || cell.startsWith("%")) {
        continue;
      }
      double value = Spelling.number(cell);
      if (Double.isNaN(value)
          && count == 0
          && !isRowOfNumbers(cell)
          && ++titles <= MOST_TITLE_LINES) {
        continue;
      }
      if (!(value >= 0)) {
        throw new BadFileException(
            file,
            lineNumber,
            BadFileException.quote(cell)
                + " is not a beat interval; expected one positive number a line, in ms or s");
      }
      grouped.set(count++, THOUSANDS.matcher(cell).matches());
      parsed.add(value);
    }
    if (count == 0) {
      throw new BadFileException(file, "no beat intervals; expected one number a line, in ms or s");
    }
    return new Recording(
        Trace.of(beats(file, inMillis(file, parsed.build().toArray(), grouped))), null, null);
  }

  /** Data with several columns, as opposed to a title or a date. */
  private static boolean isRowOfNumbers(String line) {
    return line.length() <= LONGEST_LINE
        && Pattern.compile("[,;\t]")
                .splitAsStream(line)
                .filter(cell -> !Double.isNaN(Spelling.number(cell.strip())))
                .count()
            >= 2;
  }

  private static double[] inMillis(Path file, double[] values, BitSet grouped)
      throws BadFileException {
    boolean seconds =
        Arrays.stream(values).filter(value -> value >= LEAST_MEDIAN_MILLIS).count() * 1000
            < values.length * 5L;
    double[] millis = new double[values.length];
    Arrays.setAll(millis, i -> seconds || grouped.get(i) ? 1000 * values[i] : values[i]);
    double median = Arrays.stream(millis).sorted().toArray()[millis.length / 2];
    if (median < LEAST_MEDIAN_MILLIS || median > MOST_MEDIAN_MILLIS) {
      throw new BadFileException(
          file,
          String.format(
              Locale.ROOT,
              "the values' median, %.4g, is no beat interval in ms or in s",
              seconds ? median / 1000 : median));
    }
    return millis;
  }

  private static Beats beats(Path file, double[] intervalsMillis) throws BadFileException {
    long[] times = new long[intervalsMillis.length + 1];
    int count = 1;
    // Summed in whole microseconds and rounded afterwards, so that no error builds up.
    long micros = 0;
    for (double interval : intervalsMillis) {
      if (micros / 1000.0 + interval > Recording.LONGEST.toMillis()) {
        throw new BadFileException(
            file, "the intervals add up to more than " + Recording.LONGEST.toDays() + " days");
      }
      micros += Math.round(1000 * interval);
      long time = (micros + 500) / 1000;
      if (time > times[count - 1]) {
        times[count++] = time;
      }
    }
    // A last beat on the stroke of a minute ends that minute; it does not begin another.
    if (times[count - 1] % Minutes.MILLIS == 0 && times[count - 1] - 1 > times[count - 2]) {
      times[count - 1]--;
    }
    return new Beats(0, times[count - 1] + 1, Arrays.copyOf(times, count));
  }
}
