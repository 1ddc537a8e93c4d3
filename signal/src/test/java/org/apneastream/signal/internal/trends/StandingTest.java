package org.apneastream.signal.internal.trends;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apneastream.signal.internal.nights.Cause;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.trends.Assessment;
import org.apneastream.signal.trends.Direction;
import org.apneastream.signal.trends.TrendRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandingTest {
  private static final TrendRule RULE = new TrendRule(30, 14, 3, 15);
  private static final LocalDate FIRST = LocalDate.of(2026, 3, 1);
  private static final Map<Character, Cause> CAUSES =
      Map.of('i', Cause.IRREGULAR_RHYTHM, 'n', Cause.NOISE, 'd', Cause.DISAGREEMENT);

  /**
   * A night a day, as its AHI and letters: a for airflow, t for therapy, or one of the {@link
   * #CAUSES}. A + skips 100 days.
   */
  private static Standing standing(String script) {
    List<KnownNight> nights = new ArrayList<>();
    LocalDate date = FIRST;
    for (String word : script.split(" ", -1)) {
      if (!word.equals("+")) {
        double ahi = Double.parseDouble("0" + word.replaceAll("\\D", ""));
        boolean airflow = word.contains("a");
        nights.add(
            new KnownNight(
                date,
                Ahi.within(ahi, 1),
                new KnownNight.Kind(
                    airflow ? Basis.AIRFLOW : Basis.HEARTBEATS,
                    airflow ? 1 : 0,
                    word.contains("t"),
                    CAUSES.get(word.charAt(word.length() - 1)))));
      }
      date = date.plusDays(word.equals("+") ? 100 : 1);
    }
    return Standing.of(RULE, nights);
  }

  @ParameterizedTest
  @CsvSource({
    "40 40 40 + 2 2, REFER, from 2026-03-01 to 2026-03-03",
    "40 40 40 + 2 + 2 + 2, REFER, The status stands",
    "40 40 40 + 2 2 2, NEGATIVE, averages 2.0 over 3",
    "2 2 2 + 3, NEGATIVE, The status stands",
    "2 2 2 + 40, BORDERLINE, 2026-06-12 gives 40.0",
    "40 40 40 2t + 3t 3t 6t, REFER, 'On therapy, the AHI averages 4.0 over 3 nights'",
    "1at 1at 1at 1at, COLLECTING, Every valid night was on therapy",
    "2 2 2 60d, BORDERLINE, disagree",
    "60d 2 2 2, BORDERLINE, disagree",
    "60d + 2 2 2, NEGATIVE, under 15",
    "60d 2 2 2 2 2 2 2 2 2 2 2 2 2 2, NEGATIVE, under 15",
    "2 2 2 12d, NEGATIVE, under 15",
    "2 2 2 60td, NEGATIVE, under 15",
    "40 40 40 60d, REFER, 3 of them reached 15",
    "40 40 40a, REFER, heartbeats on some nights and airflow on others",
    "40 40 40 2a 2a 2a 2a, REFER, 'averages 40.0 over 3'",
    "20a 1 1 1 1 1 1 1 1 1 1 1 1, BORDERLINE, counted in airflow alone it is 20.0",
    "i, COLLECTING, The last night was not valid: an irregular rhythm",
    "40 40 40 i i i i, REFER, 'Of the last 7 nights, 4 were not valid'"
  })
  void theStatusAndItsReason(String nights, Assessment.Status status, String reason) {
    Standing standing = standing(nights);

    assertThat(standing.screening().assessment().status()).isEqualTo(status);
    assertThat(standing.reason()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "i i,",
    "i i i, IRREGULAR_RHYTHM",
    "n i n i n i 9, IRREGULAR_RHYTHM",
    "n n n n i i 9, NOISE",
    "9 i 9 i 9 i 9,",
    "i i i i 9 9 9,",
    "i n d i n d,"
  })
  void aCauseIsNamedWhileMostNightsFail(String nights, Cause cause) {
    assertThat(Optional.ofNullable(standing(nights).failures()).map(Failures::cause))
        .isEqualTo(Optional.ofNullable(cause));
  }

  @Test
  void anotherBasisOrTherapyIsNoNewModelAndNoFall() {
    for (String nights : List.of("12 12 12 2a 2a 2a 2a", "12 12 12 2t 2t 2t 2t")) {
      assertThat(standing(nights).screening().assessment())
          .returns(null, Assessment::modelChanged)
          .returns(Direction.UNKNOWN, Assessment::direction);
    }
  }

  @Test
  void aMeanInDoubtGivesNoChance() {
    assertThat(standing("2 2 2").screening().chance()).isLessThan(0.5f);
    assertThat(standing("2 2 2 60d").screening().chance()).isNull();
  }
}
