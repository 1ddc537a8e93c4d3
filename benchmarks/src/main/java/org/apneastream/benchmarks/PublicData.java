package org.apneastream.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The public recordings, where APNEASTREAM_DATA names their folder. */
final class PublicData {
  private PublicData() {}

  static Optional<Path> folder(String name) {
    return Optional.ofNullable(System.getenv("APNEASTREAM_DATA"))
        .map(root -> Path.of(root, name))
        .filter(Files::isDirectory);
  }
}
