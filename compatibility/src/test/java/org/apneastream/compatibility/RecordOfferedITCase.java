package org.apneastream.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Records what this version offers to other programs, as docs/development.md describes. */
@EnabledIfSystemProperty(named = "fixture", matches = "[\\w.-]+")
class RecordOfferedITCase {
  @Test
  void record() throws Exception {
    Release release = new Release(System.getProperty("fixture"));
    assertThat(release.offered()).as("a release is recorded once").doesNotExist();
    Files.createDirectories(release.offered());
    PublicClasses.write(release.classes());
    Settings.options().write(release.options());
    Settings.topics().write(release.topics());
    Settings.commands().write(release.commands());
  }
}
