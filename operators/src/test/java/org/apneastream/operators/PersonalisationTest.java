package org.apneastream.operators;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.junit.jupiter.api.Test;

class PersonalisationTest {
  private static final Model MODEL = Model.standard();

  private final Sleeper first = Sleeper.of("ann", 0, 240);
  private final Sleeper second = Sleeper.of("ann", 1, 90);

  @Test
  void labelsChangeThatPatientsLaterNightsOnlyAndSurviveARestart() throws Exception {
    Sleeper earlier = Sleeper.of("ann", -1, 90);
    Sleeper other = Sleeper.of("bob", 1, 90);
    try (Chain chain = new Chain(MODEL, true)) {
      chain.send(first.uploads(10));
      chain.send(first.labelled(false));
      chain.restart();
      for (Sleeper sleeper : List.of(earlier, second, other)) {
        chain.send(sleeper.uploads(10));
      }

      for (Sleeper unchanged : List.of(earlier, first, other)) {
        assertThat(chain.minutes(unchanged)).isEqualTo(unchanged.expected(MODEL));
        assertThat(chain.night(unchanged).getPersonalModel()).isNull();
      }
      assertThat(chain.night(second).getPersonalModel()).isNotNull();
      assertThat((long) chain.night(second).getApneaMinutes())
          .isLessThan(second.expected(MODEL).stream().filter(MinuteResult::getApnea).count());
    }
  }

  @Property(tries = 30, seed = "1")
  void itMakesNoDifferenceWhenLabelsArrive(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    List<Upload> uploads = new ArrayList<>(first.uploads(30));
    uploads.addAll(random.nextBoolean() ? 0 : uploads.size(), second.uploads(30));
    int cut = random.nextInt(uploads.size() + 1);
    try (Chain inTime = new Chain();
        Chain anyTime = new Chain()) {
      inTime.send(first.uploads(30));
      inTime.send(first.labelled(false));
      inTime.send(second.uploads(30));

      anyTime.send(uploads.subList(0, cut));
      anyTime.pass(
          cut == uploads.size() ? Duration.ofDays(50) : Duration.ofHours(random.nextInt(5)));
      anyTime.send(first.labelled(false));
      anyTime.send(uploads.subList(cut, uploads.size()));

      assertThat(anyTime.minutes(second)).isEqualTo(inTime.minutes(second));
      assertThat(anyTime.night(second))
          .usingRecursiveComparison()
          .comparingOnlyFields("labels", "ahi", "personalModel", "provisional")
          .isEqualTo(inTime.night(second));
    }
  }

  @Test
  void correctedLabelsReplaceEarlierOnesAndEmptyOnesWithdrawThem() throws Exception {
    try (Chain corrected = new Chain();
        Chain right = new Chain()) {
      for (Chain chain : List.of(corrected, right)) {
        chain.send(first.uploads(60));
        chain.send(second.uploads(60));
      }
      corrected.send(first.labelled(true));
      corrected.send(first.labelled(false));
      right.send(first.labelled(false));
      assertThat(corrected.minutes(second)).isEqualTo(right.minutes(second));

      corrected.send(Labels.newBuilder(first.labelled(false)).setMinutes(List.of()).build());
      assertThat(corrected.minutes(second)).isEqualTo(second.expected(MODEL));
      assertThat(corrected.night(second).getPersonalModel()).isNull();
    }
  }

  @Test
  void aPersonalModelExpires() throws Exception {
    try (Chain chain = new Chain()) {
      chain.send(first.uploads(60));
      chain.send(first.labelled(true));
      assertThat(chain.stateEntriesAndTimers()).isPositive();

      chain.pass(Duration.ofDays(410));
      chain.restart();

      assertThat(chain.stateEntriesAndTimers()).isZero();
    }
  }
}
