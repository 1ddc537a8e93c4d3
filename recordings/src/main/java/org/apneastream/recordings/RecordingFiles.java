package org.apneastream.recordings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.rr.RrText;
import org.apneastream.recordings.wfdb.WfdbRecord;

/** Finds recordings, names them, and reads each by its kind. */
public final class RecordingFiles {
  private static final int DEEPEST_FOLDER = 8;
  private static final Pattern CANDIDATE = Pattern.compile("(?i)[^.].*\\.(hea|txt|rr|csv)");

  /** Text that lies beside recordings but is not one. */
  private static final Pattern COMPANION =
      Pattern.compile(
          "(?i).*\\.(labels|events|stages)\\.\\w+|(cohort|readme|additional-information|licen[cs]e|sha\\d*sums|md5sums)\\..*");

  /** An extension has a letter, so the dots of a date or a time stay in the name. */
  private static final Pattern EXTENSIONS =
      Pattern.compile("(?<=.)(\\.[A-Za-z][A-Za-z0-9]{0,5})+$");

  private RecordingFiles() {}

  public static Recording read(Path file) throws BadFileException {
    return read(file, ReadOptions.DEFAULT);
  }

  public static Recording read(Path file, ReadOptions options) throws BadFileException {
    return WfdbRecord.claims(file) ? WfdbRecord.read(file, options) : RrText.read(file);
  }

  /** The file's name without its extensions. */
  public static String name(Path file) {
    return EXTENSIONS.matcher(String.valueOf(file.getFileName())).replaceFirst("");
  }

  /** The recordings in a folder and its subfolders, in order of their paths. At least one. */
  public static List<Path> in(Path folder) throws BadFileException {
    try (Stream<Path> files = Files.walk(folder.resolve("."), DEEPEST_FOLDER)) {
      List<Path> found =
          files
              .filter(Files::isRegularFile)
              .filter(RecordingFiles::looksLikeRecording)
              .map(file -> folder.resolve(folder.resolve(".").relativize(file)))
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw new BadFileException(
            folder, "the folder has no recordings (.hea, .txt, .rr or .csv)");
      }
      return found;
    } catch (IOException e) {
      throw BadFileException.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw BadFileException.unreadable(folder, e.getCause());
    }
  }

  private static boolean looksLikeRecording(Path file) {
    String name = String.valueOf(file.getFileName());
    return CANDIDATE.matcher(name).matches() && !COMPANION.matcher(name).matches();
  }
}
