package org.apneastream.recordings.wfdb;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A header's description of one signal.
 *
 * @param skewFrames how much later in the file its samples lie
 * @param offsetBytes where the file's samples begin
 */
record SignalLine(
    String fileName,
    int format,
    int samplesPerFrame,
    int skewFrames,
    int offsetBytes,
    double microvoltsPerUnit,
    String name) {
  private static final Pattern FORMAT =
      Pattern.compile("(\\d{1,3})(?:x(\\d{1,5}))?(?::(\\d{1,9}))?(?:\\+(\\d{1,9}))?");
  private static final Pattern GAIN = Pattern.compile("([^(/]+)(?:\\([^)]*\\))?(?:/(.*))?");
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
    double units = Math.abs(Spelling.number(gain.group(1)));
    return new SignalLine(
        fields[0],
        number(format, 1),
        Math.max(1, number(format, 2)),
        number(format, 3),
        number(format, 4),
        microvolts(gain.group(2)) / (units == 0 ? DEFAULT_UNITS_PER_MILLIVOLT : units),
        fields.length > 8 ? fields[8] : "");
  }

  private static int number(Matcher format, int group) {
    return format.group(group) == null ? 0 : Integer.parseInt(format.group(group));
  }

  /** A unit that is no voltage is taken for millivolts, the format's default. */
  private static double microvolts(@Nullable String unit) {
    return switch (String.valueOf(unit).toLowerCase(Locale.ROOT)) {
      case "v" -> 1e6;
      case "uv", "µv", "μv" -> 1;
      case "nv" -> 1e-3;
      default -> 1e3;
    };
  }
}
