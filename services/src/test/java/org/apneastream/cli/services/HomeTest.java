package org.apneastream.cli.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apneastream.cli.terminal.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HomeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"\\", "$", "`", "\""})
  void aPathThatWouldBeMisreadIsRefusedBeforeAnythingIsMade(String character) {
    assertThatThrownBy(() -> Home.claim(folder.resolve("a" + character + "b")))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("misread the " + character, "move the home");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLinkDoesNotHideSuchAPath() throws Exception {
    Path link =
        Files.createSymbolicLink(
            folder.resolve("link"), Files.createDirectory(folder.resolve("a$b")));

    assertThatThrownBy(() -> Home.claim(link.resolve("home"))).hasMessageContaining("a$b");
  }

  @Test
  void aCopyTakesTheOriginalsPortUnlessThatIsStartingToo() throws Exception {
    Path copied = Files.createDirectories(folder.resolve("copy/ports")).resolve("kafka");
    Files.createFile(folder.resolve("copy/lock"));
    int port;
    try (Home original = Home.claim(folder.resolve("original"));
        Home copy = Home.claim(folder.resolve("copy"))) {
      port = original.port("kafka");
      Files.writeString(copied, port + "\n");

      assertThat(copy.port("kafka")).isNotEqualTo(port);
      assertThat(original.port("kafka")).isEqualTo(port);
    }
    Files.writeString(copied, port + "\n");
    try (Home copy = Home.claim(folder.resolve("copy"))) {
      assertThat(copy.port("kafka")).isEqualTo(port);
    }
  }

  @Test
  void aFullLogStaysInAHomeWithAPercentSign() throws Exception {
    try (Home home = Home.claim(folder.resolve("100%i"))) {
      HomeLog.start(home);
      for (int megabytes = 0; megabytes < 12; megabytes++) {
        LogManager.getLogger(HomeTest.class).warn("x".repeat(1 << 20));
      }

      assertThat(home.path().resolve("logs/apneastream.1.log")).isNotEmptyFile();
    } finally {
      Configurator.reconfigure(new DefaultConfiguration());
    }
  }
}
