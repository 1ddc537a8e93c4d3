package org.apneastream.recordings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.recordings.edf.EdfFile;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileNames;
import org.apneastream.recordings.fit.FitFile;
import org.apneastream.recordings.internal.ishne.IshneFile;
import org.apneastream.recordings.text.TextFile;
import org.apneastream.recordings.wfdb.WfdbChannels;
import org.apneastream.recordings.wfdb.WfdbRecord;

/** Finds recordings, names them, and reads each by its kind. */
public final class RecordingFiles {
  private static final int DEEPEST_FOLDER = 8;
  private static final Pattern CANDIDATE =
      Pattern.compile("(?i)[^.].*\\.(hea|edf|bdf|rec|txt|rr|ibi|csv|tsv|hrm|fit)");
  private static final Pattern HOLTER = Pattern.compile("(?i)[^.].*\\.(ecg|ishne|ish)");

  /** Text that lies beside recordings but is not one. */
  private static final Pattern COMPANION =
      Pattern.compile(
          "(?i).*\\.(labels|events|stages)\\.\\w+|(cohort|readme|additional-information|licen[cs]e|sha\\d*sums|md5sums)\\..*");

  private RecordingFiles() {}

  public static Recording read(Path file) throws BadFileException {
    return read(file, ReadOptions.DEFAULT);
  }

  public static Recording read(Path file, ReadOptions options) throws BadFileException {
    return contents(file, options).recording(file, options);
  }

  static Contents contents(Path file, ReadOptions options) throws BadFileException {
    try {
      if (IshneFile.claims(file)) {
        return IshneFile.read(file, options);
      }
      if (WfdbRecord.claims(file)) {
        return WfdbRecord.read(file, options);
      }
      if (EdfFile.claims(file)) {
        return new EdfFile(file).read(options);
      }
      return FitFile.claims(file) ? FitFile.read(file, options) : new TextFile(file).read(options);
    } catch (InvalidPathException e) {
      throw new BadFileException(file, "it names a file that this system cannot have");
    }
  }

  /** The file's name without its extensions. */
  public static String name(Path file) {
    return FileNames.stem(file);
  }

  /** The recordings in a folder and its subfolders, in order of their paths. At least one. */
  public static List<Path> in(Path folder) throws BadFileException {
    List<Path> found =
        walk(folder).stream()
            .filter(RecordingFiles::looksLikeRecording)
            .collect(Collectors.toCollection(ArrayList::new));
    found.removeAll(
        found.stream().flatMap(RecordingFiles::noRecordings).collect(Collectors.toSet()));
    if (found.isEmpty()) {
      throw new BadFileException(
          folder,
          "the folder has no recordings (.hea, .edf, .bdf, .rec, .ecg, .txt, .csv, .tsv, .rr, .ibi, .hrm or .fit), beside summaries and annotations");
    }
    return found;
  }

  /** The visible files that are of no known kind, and not named after a recording beside them. */
  public static List<Path> unknownIn(Path folder) throws BadFileException {
    List<Path> files = walk(folder);
    Set<Path> known =
        files.stream()
            .filter(RecordingFiles::looksLikeRecording)
            .map(file -> file.resolveSibling(name(file)))
            .collect(Collectors.toSet());
    return files.stream()
        .filter(file -> !known.contains(file.resolveSibling(name(file))))
        .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
        .filter(file -> !COMPANION.matcher(String.valueOf(file.getFileName())).matches())
        .toList();
  }

  private static List<Path> walk(Path folder) throws BadFileException {
    try (Stream<Path> files = Files.walk(folder.resolve("."), DEEPEST_FOLDER)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.resolve(folder.resolve(".").relativize(file)))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw BadFileException.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw BadFileException.unreadable(folder, e.getCause());
    }
  }

  private static boolean looksLikeRecording(Path file) {
    String name = String.valueOf(file.getFileName());
    return (CANDIDATE.matcher(name).matches() && !COMPANION.matcher(name).matches())
        || (HOLTER.matcher(name).matches() && IshneFile.claims(file));
  }

  /** The file if it holds only annotations or a summary, or the segments that it names. */
  private static Stream<Path> noRecordings(Path file) {
    try {
      if (WfdbRecord.claims(file)) {
        return WfdbChannels.segmentFiles(file, WfdbRecord.header(file)).stream()
            .filter(segment -> !segment.equals(file));
      }
      return EdfFile.claims(file) && new EdfFile(file).isCompanion()
          ? Stream.of(file)
          : Stream.empty();
    } catch (BadFileException | InvalidPathException e) {
      // Reading it will give the cause.
      return Stream.empty();
    }
  }
}
