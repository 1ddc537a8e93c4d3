package org.apneastream.replayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.stream.Collectors;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.replayer.scenario.Setting;
import org.apneastream.replayer.scenario.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ScenarioTest {
  @TempDir Path folder;

  @Test
  void aFileChangesItsBaseInAnyOrdinarySpelling() throws Exception {
    Path file = folder.resolve("s.txt");
    Files.writeString(
        file,
        "# Mine\r\nBase: hostile\r\n\r\nradio.packet-loss = 0,5 # half\r\nsites = Genève:Europe/Zurich",
        StandardCharsets.UTF_16);

    Scenario scenario = Scenario.read(file);

    assertThat(scenario.get(Setting.PACKET_LOSS)).isEqualTo(0.5);
    assertThat(scenario.get(Setting.FLASH_KILOBYTES)).isEqualTo(384);
    assertThat(scenario.sites()).containsExactly(new Site("Genève", ZoneId.of("Europe/Zurich")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "radio.packet-loss = 2 | line 1: radio.packet-loss is 2; it must be from 0 to 0.9",
        "radio.packet-loss = some | radio.packet-loss is \"some\"",
        "radio.packet-los = 0.1 | no setting \"radio.packet-los\"",
        "sites = a:Mars | sites has \"a:Mars\"",
        "base = nice | base must be one of",
        "battery.hours-dead = 1;base = ideal | line 2: base must come first",
        "battery.hours-dead = 1;battery.hours-dead = 2 | battery.hours-dead is given twice",
        "hello | expected name = value",
        "' ' | sets nothing"
      })
  void aWrongScenarioNamesItsField(String text, String fault) {
    assertThatThrownBy(
            () -> Scenario.read(Files.writeString(folder.resolve("s"), text.replace(';', '\n'))))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining(fault);
  }

  @ParameterizedTest
  @EnumSource(Setting.class)
  void theManualGivesEachSettingsValueInEachNamedScenario(Setting setting) throws IOException {
    String values =
        Scenario.NAMED.stream()
            .map(
                name ->
                    BigDecimal.valueOf(Scenario.named(name).get(setting))
                        .stripTrailingZeros()
                        .toPlainString())
            .collect(Collectors.joining(" | "));
    assertThat(Files.readString(Path.of("docs/replay.md")))
        .contains("| `" + setting.key() + "` | " + values + " |");
  }
}
