package org.apneastream.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A version, and the files that record what it offered to other programs. */
record Release(String version) {
  /** For a {@code MethodSource}. */
  static final String ALL = "org.apneastream.compatibility.Release#all";

  private static final Path FOLDERS = Path.of("deploy/src/test/releases");
  private static final int MOST_BREAKS_SHOWN = 40;

  /** A preview has stored data, but offered nothing. */
  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(FOLDERS)) {
      List<Release> releases =
          folders
              .sorted()
              .map(folder -> new Release(folder.getFileName().toString()))
              .filter(release -> Files.isDirectory(release.offered()))
              .toList();
      assertThat(releases).as("releases in %s that offered something", FOLDERS).isNotEmpty();
      return releases;
    }
  }

  Path offered() {
    return FOLDERS.resolve(version).resolve("offered");
  }

  Path classes() {
    return offered().resolve("classes.jar");
  }

  Path options() {
    return offered().resolve("options.tsv");
  }

  Path topics() {
    return offered().resolve("topics.tsv");
  }

  Path commands() {
    return offered().resolve("commands.tsv");
  }

  Path views() {
    return offered().resolve("views.tsv");
  }

  Path routes() {
    return offered().resolve("openapi.json");
  }

  Path schemas() {
    return offered().resolve("schemas");
  }

  /** Fails if there are any, with the breaks and what to do instead. */
  void assertNo(Collection<String> breaks, String remedy) {
    if (!breaks.isEmpty()) {
      fail(
          "This breaks what %s offered:%n%s%s%s",
          version,
          breaks.stream()
              .limit(MOST_BREAKS_SHOWN)
              .map("  %s%n"::formatted)
              .collect(Collectors.joining()),
          breaks.size() > MOST_BREAKS_SHOWN
              ? "  and %s more%n".formatted(breaks.size() - MOST_BREAKS_SHOWN)
              : "",
          remedy);
    }
  }

  @Override
  public String toString() {
    return version;
  }
}
