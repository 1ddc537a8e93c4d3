package org.apneastream.signal.trends;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apneastream.signal.nights.Ahi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrendRuleTest {
  private static final TrendRule RULE = new TrendRule(30, 14, 3, 15);
  private static final LocalDate FIRST = LocalDate.of(2026, 3, 1);

  /** A night a day, each within 4 of its estimate. A | changes the model, and a + skips 27 days. */
  private static Assessment assess(String script) {
    List<ValidNight> nights = new ArrayList<>();
    LocalDate date = FIRST;
    long models = 0;
    for (String word : script.split(" ", -1)) {
      switch (word) {
        case "|" -> models++;
        case "+" -> date = date.plusDays(27);
        case "" -> {}
        default -> {
          nights.add(new ValidNight(date, Ahi.within(Double.parseDouble(word), 4), models));
          date = date.plusDays(1);
        }
      }
    }
    return RULE.assess(nights);
  }

  @ParameterizedTest
  @CsvSource({
    "'', COLLECTING, 0 of the 3 needed",
    "60 60, COLLECTING, 2 of the 3 needed",
    "60 60 + 60 60, REFER, over 3 valid nights",
    "60 60 + + 60 60, COLLECTING, 2 of the 3 needed",
    "15 15 15, REFER, 3 of them reached 15",
    "10 10 20 20, REFER, 2 of them reached 15",
    "2 2 50, BORDERLINE, only 1 of them reached 15",
    "11.5 11.5 11.5, BORDERLINE, its interval reaches 15.0",
    "11.4 11.4 11.4, NEGATIVE, whole interval lies under 15",
    "90 90 1 1 1 1 1 1 1 1 1 1 1 1 1 1, NEGATIVE, averages 1.0 over 14"
  })
  void theStatusFollowsTheRule(String nights, Assessment.Status status, String reason) {
    assertThat(assess(nights).status()).isEqualTo(status);
    assertThat(assess(nights).reason()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "10 10 10 15 15 15 15, RISING",
    "10 10 10 40 40 14 40, STEADY",
    "40 41 39 28 5 5 5, FALLING",
    "40 40 40 30 30 30 30, STEADY",
    "10 10 30 30 30 30, UNKNOWN",
    "10 10 10 | 30 30 30 30, UNKNOWN",
    "10 10 10 10 10 | 30 30 30 30 30 30 30, STEADY"
  })
  void onlyASustainedChangeUnderOneModelIsARiseOrFall(String nights, Direction direction) {
    assertThat(assess(nights).direction()).isEqualTo(direction);
  }

  @Test
  void theLatestChangeOfModelIsMarked() {
    assertThat(assess("9 | 9 9 | 9 9").modelChanged()).isEqualTo(FIRST.plusDays(3));
    assertThat(assess("9 9 9").modelChanged()).isNull();
  }
}
