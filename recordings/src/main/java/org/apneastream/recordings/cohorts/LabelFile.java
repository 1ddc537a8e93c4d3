package org.apneastream.recordings.cohorts;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.recordings.files.Table;
import org.apneastream.recordings.wfdb.WfdbAnnotations;
import org.apneastream.recordings.wfdb.WfdbRecord;
import org.apneastream.signal.stages.Minutes;
import org.jspecify.annotations.Nullable;

/** Reads per-minute labels from CSV or from a WFDB .apn file. */
public final class LabelFile {
  private static final Set<String> APNEA = Set.of("a", "apnea", "apnoea", "1", "true");
  private static final Set<String> NORMAL = Set.of("n", "normal", "0", "false");

  /**
   * The labels of one night. The patient and the night are null where the file does not name them.
   *
   * @param apnea by minute
   */
  public record Sheet(
      @Nullable String patient, @Nullable LocalDate night, SortedMap<Integer, Boolean> apnea) {}

  private LabelFile() {}

  /** Returns at least one sheet, none of them empty. */
  public static List<Sheet> read(Path file) throws BadFileException {
    List<Sheet> sheets =
        WfdbRecord.extension(file).equals("apn") ? List.of(readApn(file)) : readCsv(file);
    if (sheets.isEmpty() || sheets.get(0).apnea.isEmpty()) {
      throw new BadFileException(file, "the file has no labels");
    }
    return sheets;
  }

  private static Sheet readApn(Path file) throws BadFileException {
    WfdbAnnotations marks = WfdbAnnotations.read(file, WfdbRecord.header(file).framesPerSecond());
    SortedMap<Integer, Boolean> apnea = new TreeMap<>();
    for (int i = 0; i < marks.codes().length; i++) {
      int code = marks.codes()[i];
      if (code == WfdbAnnotations.APNEA || code == WfdbAnnotations.NORMAL) {
        apnea.put((int) (marks.millis(i) / Minutes.MILLIS), code == WfdbAnnotations.APNEA);
      }
    }
    return new Sheet(null, null, apnea);
  }

  private static List<Sheet> readCsv(Path file) throws BadFileException {
    Map<List<Object>, Sheet> sheets = new LinkedHashMap<>();
    for (Table.Row row : Table.read(file, "minute", "label").rows()) {
      String label = row.text("label").toLowerCase(Locale.ROOT);
      if (label.isEmpty()) {
        continue;
      }
      if (!APNEA.contains(label) && !NORMAL.contains(label)) {
        throw row.fault("label", "A or N");
      }
      // No minute has three decimals, so these are thousands.
      double minute =
          Spelling.number(row.text("minute").replaceFirst("^([1-9]\\d?)[.,](\\d{3})$", "$1$2"));
      if (!(minute >= 0 && minute == (int) minute)) {
        throw row.fault("minute", "a whole number from 0");
      }
      String patient = row.text("patient").isEmpty() ? null : row.id("patient");
      LocalDate night = night(row);
      Sheet sheet =
          sheets.computeIfAbsent(
              Arrays.asList(patient, night), key -> new Sheet(patient, night, new TreeMap<>()));
      Boolean earlier = sheet.apnea.put((int) minute, APNEA.contains(label));
      if (earlier != null && earlier != APNEA.contains(label)) {
        throw new BadFileException(
            file, row.line(), "minute " + (int) minute + " is labelled both A and N");
      }
    }
    return List.copyOf(sheets.values());
  }

  private static @Nullable LocalDate night(Table.Row row) throws BadFileException {
    try {
      return row.text("night").isEmpty() ? null : Spelling.date(row.text("night"));
    } catch (DateTimeException e) {
      throw new BadFileException(row.file(), row.line(), String.valueOf(e.getMessage()));
    }
  }
}
