package org.apneastream.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Reads a folder from which a running Flink deletes checkpoints, also after their job has ended.
 */
final class LiveFolder {
  private LiveFolder() {}

  /** Passes over one folder within, and over whatever is deleted before its turn. */
  static void forEachFile(Path folder, Path except, BiConsumer<Path, byte[]> action)
      throws IOException {
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      entries = listed.filter(entry -> !entry.equals(except)).toList();
    } catch (NoSuchFileException deleted) {
      return;
    }
    for (Path entry : entries) {
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        forEachFile(entry, except, action);
      } else if (Files.isRegularFile(entry)) {
        read(entry).ifPresent(bytes -> action.accept(entry, bytes));
      }
    }
  }

  private static Optional<byte[]> read(Path file) throws IOException {
    try {
      return Optional.of(Files.readAllBytes(file));
    } catch (NoSuchFileException deleted) {
      return Optional.empty();
    }
  }
}
