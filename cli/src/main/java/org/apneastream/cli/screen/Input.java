package org.apneastream.cli.screen;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.Sitting;
import org.apneastream.recordings.Sittings;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.wfdb.WfdbRecord;

/** A recording to screen, under a name that no other input of the run has. */
record Input(Sitting sitting, String name) {
  Path file() {
    return sitting.first();
  }

  /**
   * Opens folders, leaves out the results of earlier runs in them, and takes each recording once.
   */
  static List<Input> find(
      List<Path> arguments, ReadOptions options, Consumer<BadFileException> refused) {
    Map<Path, Sitting> sittings = new HashMap<>();
    Map<Path, Path> files = new LinkedHashMap<>();
    for (Path argument : arguments) {
      try {
        for (Sitting sitting :
            Files.isDirectory(argument)
                ? Sittings.in(argument, options)
                : List.of(new Sitting(argument))) {
          Path file = sitting.first();
          sittings.putIfAbsent(file, sitting);
          if (file.equals(argument) || !CsvFiles.isResult(file)) {
            // A record that is named by several of its parts, as a shell's * does, is read whole.
            Path whole = WfdbRecord.claims(file) ? WfdbRecord.part(file, "hea") : file;
            files.merge(
                absolute(whole),
                file,
                (first, again) ->
                    WfdbRecord.claims(file) && !absolute(first).equals(absolute(again))
                        ? whole
                        : first);
          }
        }
      } catch (BadFileException e) {
        refused.accept(e);
      }
    }
    Map<Path, String> names = new HashMap<>();
    files.values().stream()
        .collect(Collectors.groupingBy(RecordingFiles::name))
        .values()
        .forEach(namesakes -> names.putAll(tellApart(namesakes)));
    return files.values().stream()
        .map(
            file ->
                new Input(
                    sittings.getOrDefault(file, new Sitting(file)),
                    Objects.requireNonNull(names.get(file))))
        .toList();
  }

  /** Adds as few folders as it takes, and the extensions of files that share a folder. */
  private static Map<Path, String> tellApart(List<Path> namesakes) {
    Map<Path, Long> inFolder =
        namesakes.stream().collect(Collectors.groupingBy(Input::folder, Collectors.counting()));
    for (int folders = 0; ; folders++) {
      Map<Path, String> names = new HashMap<>();
      for (Path file : namesakes) {
        String name =
            inFolder.getOrDefault(folder(file), 0L) > 1
                ? String.valueOf(file.getFileName())
                : RecordingFiles.name(file);
        int depth = folder(file).getNameCount();
        int from = Math.max(0, depth - folders);
        names.put(file, from == depth ? name : folder(file).subpath(from, depth) + "/" + name);
      }
      if (Set.copyOf(names.values()).size() == namesakes.size()) {
        return names;
      }
    }
  }

  private static Path folder(Path file) {
    return absolute(file).resolve("..").normalize();
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }
}
