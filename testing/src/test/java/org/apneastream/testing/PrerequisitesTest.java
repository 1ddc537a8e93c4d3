package org.apneastream.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrerequisitesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "'', org.opentest4j.TestAbortedException",
    "false, org.opentest4j.TestAbortedException",
    "true, java.lang.IllegalStateException"
  })
  void whatIsMissingSkipsATestButFailsItInCi(String ci, Class<?> outcome) {
    var bare = new Prerequisites(Map.of("CI", ci, "PATH", folder.toString()));

    assertThatThrownBy(() -> bare.data("mitdb"))
        .isExactlyInstanceOf(outcome)
        .hasMessageContaining("APNEASTREAM_DATA is not set");
    assertThatThrownBy(() -> bare.program("chromium"))
        .isExactlyInstanceOf(outcome)
        .hasMessageContaining("chromium is not on the PATH");
  }

  @Test
  void aNamedFolderMustHoldTheData() throws Exception {
    Path present = Files.createDirectory(folder.resolve("mitdb"));
    var partial = new Prerequisites(Map.of("APNEASTREAM_DATA", folder.toString()));

    assertThat(partial.data("mitdb")).isEqualTo(present);
    assertThatThrownBy(() -> partial.data("cpap"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("cpap is missing");
  }
}
