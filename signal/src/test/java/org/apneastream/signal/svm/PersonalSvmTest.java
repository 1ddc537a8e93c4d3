package org.apneastream.signal.svm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.junit.jupiter.api.Test;

class PersonalSvmTest {
  @Test
  void isThePopulationModelWithoutExamples() {
    assertThat(PersonalSvm.fit(List.of()).apply(minute(1.25, 0.7)).margin()).isEqualTo(1.25f);
  }

  @Test
  void movesTheBoundaryToThePatients() {
    Random random = new Random(1);
    List<Example> night =
        random
            .doubles(480, -2, 6)
            .mapToObj(margin -> new Example(minute(margin, Double.NaN), margin > 2))
            .toList();

    PersonalSvm svm = PersonalSvm.fit(night);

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

    PersonalSvm svm = PersonalSvm.fit(night);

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

    PersonalSvm svm = PersonalSvm.fit(night);

    assertThat(night).allMatch(example -> svm.apply(example.minute()).apnea() == example.apnea());
  }

  private static MinuteMargin minute(double margin, double rs) {
    return new MinuteMargin(0, Quality.OK, (float) margin, (float) rs);
  }
}
