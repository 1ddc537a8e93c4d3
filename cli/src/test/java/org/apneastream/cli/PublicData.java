package org.apneastream.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Table;

/** The public cohorts, where the environment says that they are. */
final class PublicData {
  private PublicData() {}

  /** Skips the test if they are not there. */
  static Path folder(String name) {
    String root = System.getenv("APNEASTREAM_DATA");
    assumeTrue(
        root != null && !root.isEmpty(),
        "APNEASTREAM_DATA is not set, so there are no real nights to test on");
    return Path.of(root, name);
  }

  /** Each recording's labels in the minutes.csv of a screening, a letter a minute. */
  static Map<String, String> screenedLabels(Path out) throws BadFileException {
    return Table.read(out.resolve("minutes.csv"), "recording", "label").rows().stream()
        .collect(
            Collectors.groupingBy(
                row -> row.text("recording"),
                Collectors.mapping(row -> row.text("label"), Collectors.joining())));
  }
}
