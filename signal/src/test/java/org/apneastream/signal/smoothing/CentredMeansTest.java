package org.apneastream.signal.smoothing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Quality;
import org.junit.jupiter.api.Test;

class CentredMeansTest {
  @Test
  void averagesTheMinutesThatExist() {
    float[] scores = {1, 2, Float.NaN, 6, 10};
    List<MinuteScores> in =
        IntStream.range(0, 5)
            .mapToObj(i -> new MinuteScores(i, Quality.OK, 60, new float[] {scores[i], scores[i]}))
            .toList();

    List<MinuteScores> out = new CentredMeans(3, 5).run(in);

    assertThat(out)
        .extracting(minute -> minute.values()[0])
        .containsExactly(1.5f, 1.5f, 4f, 8f, 8f);
    assertThat(out)
        .extracting(minute -> minute.values()[1])
        .containsExactly(1.5f, 3f, 4.75f, 6f, 8f);
  }
}
