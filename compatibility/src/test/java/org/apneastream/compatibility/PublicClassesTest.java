package org.apneastream.compatibility;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PublicClassesTest {
  @ParameterizedTest
  @MethodSource(Release.ALL)
  void aProgramStillLinksAndCompiles(Release release, @TempDir Path scratch) throws Exception {
    Path today = scratch.resolve("classes.jar");
    PublicClasses.write(today);

    release.assertNo(
        ClassBreaks.between(release.classes(), today),
        "Keep the old class or member, deprecated and working, and add the new one beside it."
            + " Give a new method of an open interface a default.");
  }
}
