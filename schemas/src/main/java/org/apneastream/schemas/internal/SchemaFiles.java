package org.apneastream.schemas.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes the {@link Catalogue} as files. The build runs it, for the release archive. */
public final class SchemaFiles {
  private SchemaFiles() {}

  /** Takes the folder, whose other files it deletes. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    try (Stream<Path> stale = Files.list(folder)) {
      for (Path file : stale.toList()) {
        Files.delete(file);
      }
    }
    List<String> index = new ArrayList<>(List.of("file,fingerprint,topic,header,release,written"));
    for (Catalogue.Entry entry : Catalogue.entries()) {
      SchemaVersion version = entry.version();
      Files.writeString(folder.resolve(version.fileName()), version.schema().toString(true) + "\n");
      index.add(
          String.join(
              ",",
              version.fileName(),
              version.hexFingerprint(),
              entry.topic(),
              Objects.toString(entry.header(), ""),
              Objects.toString(version.release(), ""),
              Boolean.toString(version.written())));
    }
    Files.write(folder.resolve("index.csv"), index);
  }
}
