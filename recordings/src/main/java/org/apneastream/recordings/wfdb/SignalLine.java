package org.apneastream.recordings.wfdb;

import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Spelling;

/**
 * A header's description of one signal.
 *
 * @param gain digital units in a physical one
 * @param baseline the digital value of physical zero
 * @param skewFrames how much later in the file its samples lie
 * @param offsetBytes where the file's samples begin
 */
record SignalLine(
    String fileName,
    int format,
    int samplesPerFrame,
    int skewFrames,
    int offsetBytes,
    double gain,
    double baseline,
    int initialValue,
    String unit,
    String name) {
  private static final Pattern FORMAT =
      Pattern.compile("(\\d{1,3})(?:x(\\d{1,5}))?(?::(\\d{1,9}))?(?:\\+(\\d{1,9}))?");
  private static final Pattern GAIN = Pattern.compile("([^(/]+)(?:\\(([^)]*)\\))?(?:/(.*))?");
  private static final double DEFAULT_UNITS_PER_MILLIVOLT = 200;

  /** Its fields are the file, the format, then optionally the gain, five numbers and the name. */
  static SignalLine parse(Path header, String line) throws BadFileException {
    String[] fields = line.split("\\h+", 9);
    Matcher format = FORMAT.matcher(fields.length > 1 ? fields[1] : "");
    Matcher gain = GAIN.matcher(fields.length > 2 ? fields[2] : "0");
    if (!format.matches() || !gain.matches() || !Double.isFinite(Spelling.number(gain.group(1)))) {
      throw new BadFileException(
          header, "expected a signal's file, format and gain, not " + BadFileException.quote(line));
    }
    String unit = Objects.requireNonNullElse(gain.group(3), "mV");
    double units = Spelling.number(gain.group(1));
    double zero = fields.length > 4 ? or(fields[4], 0) : 0;
    return new SignalLine(
        fields[0],
        number(format, 1),
        Math.max(1, number(format, 2)),
        number(format, 3),
        number(format, 4),
        units == 0 ? DEFAULT_UNITS_PER_MILLIVOLT : units,
        or(Objects.toString(gain.group(2), ""), zero),
        (int) (fields.length > 5 ? or(fields[5], zero) : zero),
        unit,
        fields.length > 8 ? fields[8] : "");
  }

  private static int number(Matcher format, int group) {
    return format.group(group) == null ? 0 : Integer.parseInt(format.group(group));
  }

  private static double or(String text, double otherwise) {
    double value = Spelling.number(text);
    return Double.isNaN(value) ? otherwise : value;
  }
}
