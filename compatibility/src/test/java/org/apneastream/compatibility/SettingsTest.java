package org.apneastream.compatibility;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsTest {
  @ParameterizedTest
  @MethodSource(Release.ALL)
  void aScriptKeepsItsCommandsAndFlags(Release release) throws Exception {
    release.assertNo(
        Promises.read(release.commands()).brokenBy(Settings.commands()),
        "Keep each command and flag as it was. Add a new name as an alias, and make a new flag"
            + " optional.");
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void aClusterKeepsItsOptions(Release release) throws Exception {
    release.assertNo(
        Promises.read(release.options()).brokenBy(Settings.options()),
        "Keep each option's type and default. To rename one, give it the old key in"
            + " withDeprecatedKeys.");
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void topicsKeepTheirNames(Release release) throws Exception {
    release.assertNo(
        Promises.read(release.topics()).brokenBy(Settings.topics()),
        "Keep each topic under its name, and add a new one beside it.");
  }
}
