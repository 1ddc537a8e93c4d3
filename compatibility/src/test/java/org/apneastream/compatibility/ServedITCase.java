package org.apneastream.compatibility;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ServedITCase {
  private static Served today;

  @BeforeAll
  static void ask(@TempDir Path scratch) throws Exception {
    today = Served.today(scratch);
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void aClientKeepsItsRoutes(Release release) throws Exception {
    release.assertNo(
        Routes.of(new ObjectMapper().readTree(release.routes().toFile()))
            .brokenBy(Routes.of(today.openApi())),
        "Keep each route, parameter and field as it was. Make a new input optional, and put a new"
            + " value of a response in a new field.");
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void aQueryKeepsItsViews(Release release) throws Exception {
    release.assertNo(
        Promises.read(release.views()).brokenBy(today.views()),
        "Keep each column's name, type and position. Add a column at the end, or add a view.");
  }
}
