package org.apneastream.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.opentest4j.TestAbortedException;

/**
 * What a test needs beyond a JDK and Maven. Where it is missing, the test is skipped; but with
 * {@code CI=true} it fails, so that a green run there has left nothing out.
 */
public final class Prerequisites {
  public static final Prerequisites HERE = new Prerequisites(System.getenv());

  private final Map<String, String> environment;

  Prerequisites(Map<String, String> environment) {
    this.environment = environment;
  }

  /** A folder of the public data, such as "apnea-ecg". */
  public Path data(String name) {
    String root = environment.getOrDefault("APNEASTREAM_DATA", "");
    if (root.isEmpty()) {
      throw missing("APNEASTREAM_DATA is not set; set it to the folder of the public data");
    }
    Path folder = Path.of(root, name);
    if (!Files.isDirectory(folder)) {
      // Whoever names a folder means these tests to run.
      throw new AssertionError(folder + " is missing; add it, or correct APNEASTREAM_DATA");
    }
    return folder;
  }

  /** A program on the PATH, such as "chromium". */
  public Path program(String name) {
    return Arrays.stream(environment.getOrDefault("PATH", "").split(":"))
        .map(directory -> Path.of(directory, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> missing(name + " is not on the PATH; install it"));
  }

  private RuntimeException missing(String what) {
    return Boolean.parseBoolean(environment.get("CI"))
        ? new IllegalStateException(what + ". With CI=true, no test is skipped for that")
        : new TestAbortedException(what);
  }
}
