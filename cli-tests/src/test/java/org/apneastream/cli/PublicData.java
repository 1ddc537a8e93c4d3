package org.apneastream.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Table;
import org.apneastream.testing.Prerequisites;

/** The public cohorts, where the environment says that they are. */
final class PublicData {
  private PublicData() {}

  static Path folder(String name) {
    return Prerequisites.HERE.data(name);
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
