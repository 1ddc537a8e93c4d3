package org.apneastream.training.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.airflow.BreathingEvent;
import org.junit.jupiter.api.Test;

class EventAgreementTest {
  @Test
  void eventsAndEpochsAreCountedAsByHand() {
    // Five minutes are ten epochs. The reference marks 0, 1 and 4; 4 s in epoch 5 are too few.
    List<BreathingEvent> reference =
        List.of(
            new BreathingEvent(20_000, 20_000, true), new BreathingEvent(140_000, 14_000, true));
    // The detector marks 1, and 8.
    List<BreathingEvent> detected =
        List.of(
            new BreathingEvent(32_000, 15_000, false), new BreathingEvent(245_000, 12_000, true));
    EventAgreement agreement =
        EventAgreement.of(
            "r",
            IntStream.range(0, 5)
                .mapToObj(
                    minute ->
                        new AirflowMinute(minute, true, false, minute == 0 ? detected : List.of()))
                .toList(),
            reference);

    assertThat(
            List.of(
                agreement.found(),
                agreement.confirmed(),
                agreement.apneasFound(),
                agreement.apneasTyped()))
        .containsExactly(1, 1, 1, 0);
    assertThat(agreement.detectedAhi()).isCloseTo(24, within(1e-9));
    assertThat(agreement.epochAccuracy()).isEqualTo(0.7);
    // Chance agreement is 0.3 * 0.2 + 0.7 * 0.8.
    assertThat(agreement.epochKappa()).isCloseTo((0.7 - 0.62) / 0.38, within(1e-9));
  }
}
