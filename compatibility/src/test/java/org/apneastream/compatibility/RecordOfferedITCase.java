package org.apneastream.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apneastream.schemas.avro.Inputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Records what this version offers to other programs, as docs/development.md describes. */
@EnabledIfSystemProperty(named = "fixture", matches = "[\\w.-]+")
class RecordOfferedITCase {
  /** Where the product keeps the schemas that it must go on reading. */
  private static final Path CATALOGUE =
      Path.of("schemas/src/main/resources/org/apneastream/schemas/internal");

  @Test
  void record(@TempDir Path scratch) throws Exception {
    Release release = new Release(System.getProperty("fixture"));
    assertThat(release.offered()).as("a release is recorded once").doesNotExist();
    Files.createDirectories(release.schemas());
    PublicClasses.write(release.classes());
    Settings.options().write(release.options());
    Settings.topics().write(release.topics());
    Settings.commands().write(release.commands());
    for (Format format : Format.all()) {
      Files.writeString(
          release.schemas().resolve(format.schema().getName() + ".avsc"),
          format.schema().toString(true) + "\n");
    }
    Files.writeString(CATALOGUE.resolve(release.version() + ".avpr"), Inputs.PROTOCOL + "\n");
    Files.writeString(
        CATALOGUE.resolve("releases.txt"), release.version() + "\n", StandardOpenOption.APPEND);
    Served served = Served.today(scratch);
    served.views().write(release.views());
    Files.writeString(release.routes(), served.openApi().toPrettyString() + "\n");
  }
}
