package org.apneastream.signal.nights;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.airflow.BreathingEvent;
import org.apneastream.signal.stages.FlowSensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CountedNightTest {
  private static Ahi eightHours(int events, FlowSensor sensor) {
    return new CountedNight(
            IntStream.range(0, 480)
                .mapToObj(minute -> new AirflowMinute(minute, true, false, List.of()).verdict())
                .toList(),
            Collections.nCopies(events, new BreathingEvent(0, 10_000, true)))
        .summary(sensor)
        .ahi();
  }

  /** By hand, from SciPy's chi-squared quantiles and the allowances in docs/airflow.md. */
  @ParameterizedTest
  @CsvSource({
    "0, FLOW, 0.0, 0.0, 2.1",
    "12, FLOW, 1.5, 0.0, 5.1",
    "240, NASAL_PRESSURE, 30.0, 20.2, 51.6",
    "12, THERMAL, 1.5, 0.0, 37.4",
    "240, UNKNOWN, 30.0, 20.2, 68.4",
    "720, THERMAL, 90.0, 66.3, 145.1"
  })
  void theIntervalReachesFurtherUpThanDown(
      int events, FlowSensor sensor, float estimate, float low, float high) {
    assertThat(eightHours(events, sensor)).isEqualTo(new Ahi(estimate, low, high));
  }

  @ParameterizedTest
  @EnumSource(names = {"THERMAL", "UNKNOWN"})
  void aSensorThatMayMissHypopneasRulesNothingOut(FlowSensor sensor) {
    assertThat(eightHours(0, sensor).high()).isGreaterThan(15);
    // A real thermistor read 1.5 on a night that was scored at 29.
    assertThat(eightHours(12, sensor).high()).isGreaterThan(29);
  }

  @Test
  void aNormalNightOfFlowOrPressureCanClear() {
    assertThat(eightHours(40, FlowSensor.FLOW).high()).isLessThan(15);
    assertThat(eightHours(40, FlowSensor.NASAL_PRESSURE).high()).isLessThan(15);
  }
}
