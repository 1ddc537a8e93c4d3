package org.apneastream.signal.svm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.junit.jupiter.api.Test;

class PersonalSvmTest {
  @Test
  void isThePopulationModelWithoutExamples() {
    assertThat(PersonalSvm.fit(List.of(), 0).apply(minute(1.25, 0.7)).margin()).isEqualTo(1.25f);
  }

  @Test
  void movesTheBoundaryToThePatients() {
    Random random = new Random(1);
    List<Example> night =
        random
            .doubles(480, -2, 6)
            .mapToObj(margin -> new Example(minute(margin, Double.NaN), margin > 2))
            .toList();

    PersonalSvm svm = PersonalSvm.fit(night, 0);

    assertThat(svm.apply(minute(1.3, Double.NaN)).apnea()).isFalse();
    assertThat(svm.apply(minute(2.3, Double.NaN)).apnea()).isTrue();
  }

  @Test
  void stillFindsClearApneaAfterANightWithNone() {
    List<Example> night =
        new Random(2)
            .doubles(480, -4, 0.5)
            .mapToObj(margin -> new Example(minute(margin, Double.NaN), false))
            .toList();

    PersonalSvm svm = PersonalSvm.fit(night, 0);

    assertThat(svm.apply(minute(0.4, Double.NaN)).apnea()).isFalse();
    assertThat(svm.apply(minute(4, Double.NaN)).apnea()).isTrue();
  }

  @Test
  void weighsRsWhereItCarriesTheSignal() {
    Random random = new Random(3);
    List<Example> night =
        IntStream.range(0, 480)
            .mapToObj(
                i ->
                    new Example(
                        minute(0.5 * random.nextGaussian(), i % 2 == 0 ? 0.5 : 0.2), i % 2 == 0))
            .toList();

    PersonalSvm svm = PersonalSvm.fit(night, 0);

    assertThat(night).allMatch(example -> svm.apply(example.minute()).apnea() == example.apnea());
  }

  private static MinuteMargin minute(double margin, double rs) {
    return new MinuteMargin(0, Quality.OK, (float) margin, (float) rs, 60);
  }

  @Test
  void aMeasuredAhiMovesTheMarginsMostOfTheWayToIt() {
    // Every minute has a probability of 0.5, which is an AHI of 40. One of 16 is 0.2, or -ln 4.
    AhiEstimator estimator = new AhiEstimator(new float[] {6.4f, 16, 40, 80}, 1);
    List<MinuteMargin> night = Collections.nCopies(300, minute(0, Double.NaN));

    assertThat(new Evidence().add(new Reference.Measured(16), night, estimator).fit().bias())
        .isCloseTo(-0.7f * 1.3863f, within(0.002f));
    assertThat(new Evidence().add(new Reference.Measured(0), night, estimator).fit().bias())
        .isEqualTo(-2.8f);
    assertThat(new Reference.Measured(16).misfit(night.subList(0, 100), estimator))
        .contains("four scorable hours");
  }

  @Test
  void suggestionsSpanTheRangeHoweverFewMinutesAreDoubtful() {
    SortedMap<Integer, Integer> percent = new TreeMap<>();
    IntStream.range(0, 480).forEach(minute -> percent.put(minute, minute < 380 ? 0 : minute - 379));

    List<Integer> picked = Suggestions.pick(percent, 30);

    assertThat(picked).hasSize(30).doesNotHaveDuplicates().isSorted();
    assertThat(picked.stream().filter(minute -> percent.get(minute) > 50)).hasSize(15);
    assertThat(Suggestions.pick(percent.headMap(7), 30)).hasSize(7);
  }
}
