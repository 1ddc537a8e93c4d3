package org.apneastream.signal.nights;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestPeriodTest {

  /** Runs of minutes: x is active, s still, and g still without a heartbeat. */
  @ParameterizedTest
  @CsvSource({
    "s400, O{400}",
    "x20 s400 x20, O{440}",
    "x30 s400 x20, W{30}O{420}",
    "x60 s300 x60 s300 x60, W{60}O{660}W{60}",
    "s90 x200 s400 x60, W{290}O{400}W{60}",
    "g600 x100 s300 x40, W{700}O{300}W{40}",
    "x100, W{100}"
  })
  void theMainRestIsWhatCounts(String runs, String qualities) {
    List<MinuteMargin> night = new ArrayList<>();
    BitSet active = new BitSet();
    for (String run : runs.split(" ", -1)) {
      for (int i = Integer.parseInt(run.substring(1)); i > 0; i--) {
        active.set(night.size(), run.startsWith("x"));
        night.add(
            new MinuteMargin(
                night.size(), run.startsWith("g") ? Quality.GAP : Quality.OK, 0, Float.NaN, 60));
      }
    }

    assertThat(
            RestPeriod.mark(night, active).stream()
                .map(minute -> String.valueOf(minute.quality().letter()))
                .collect(Collectors.joining()))
        .matches(qualities);
  }
}
