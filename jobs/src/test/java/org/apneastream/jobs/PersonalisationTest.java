package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @Test
  void aMeasuredAhiPullsLaterNightsTowardItUntilThePatientIsReset() throws Exception {
    try (Chain chain = new Chain()) {
      chain.send(first.uploads(60));
      chain.send(second.uploads(60));
      float before = chain.night(second).getAhi();

      chain.send(Labels.newBuilder(first.labelled(true)).setMinutes(List.of()).setAhi(2f).build());
      chain.restart();
      assertThat(chain.night(second).getAhi()).isLessThan(before - 5);

      chain.send(
          new Labels(
              "ann", LocalDate.EPOCH, LocalDate.EPOCH.plusDays(1), List.of(), null, true, null));
      assertThat(chain.night(second))
          .returns(before, Night::getAhi)
          .returns(null, Night::getPersonalModel);
      assertThat(chain.minutes(second)).isEqualTo(second.expected(MODEL));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void labelsThatDoNotFitAreRefusedOnceAndLeaveTheEarlierOnes(boolean beforeTheNight)
      throws Exception {
    try (Chain chain = new Chain();
        Chain clean = new Chain()) {
      chain.send(beforeTheNight ? List.of() : first.uploads(60));
      chain.send(first.labelled(false));
      chain.send(Sleeper.of("ann", 0, 480).labelled(true));
      chain.send(first.uploads(60));
      chain.send(second.uploads(60));
      chain.pass(Duration.ofMinutes(1));
      clean.send(first.labelled(false));
      clean.send(first.uploads(60));
      clean.send(second.uploads(60));

      assertThat(chain.rejections)
          .singleElement()
          .extracting(Rejection::getDetail)
          .asString()
          .contains("the night lasts 240 minutes, but its labels run to minute 479");
      assertThat(chain.minutes(second)).isEqualTo(clean.minutes(second));
    }
  }

  @Test
  void aNewPopulationModelBeginsWithoutThePatientsSvm() throws Exception {
    Model other = Model.shipped("surrel2018");
    Sleeper third = Sleeper.of("ann", 2, 90);
    try (Chain chain = new Chain()) {
      chain.publish(other.json(), third.night());
      chain.send(first.labelled(false));
      for (Sleeper sleeper : List.of(first, second, third)) {
        chain.send(sleeper.uploads(60));
      }
      assertThat(chain.night(second).getPersonalModel()).isNotNull();
      assertThat(chain.minutes(third)).isEqualTo(third.expected(other));

      chain.send(third.labelled(false));
      Sleeper fourth = Sleeper.of("ann", 3, 90);
      chain.send(fourth.uploads(60));
      assertThat(chain.night(fourth).getPersonalModel()).isNotNull();
    }
  }

  @Test
  void aPersonalModelOutlastsStrayLabelsAnEarlierRecordingAndALateFragment() throws Exception {
    Labels labels = Labels.newBuilder(first.labelled(false)).setStart(first.start()).build();
    labels.getMinutes().forEach(label -> label.setApnea(label.getMinute() % 60 > 40));
    Sleeper brief = Sleeper.of("ann", 0, 10);
    try (Chain chain = new Chain()) {
      chain.send(first.uploads(60));
      chain.send(labels);
      chain.send(second.uploads(60));
      String svm = chain.night(second).getPersonalModel();

      for (int night = 900; night < 920; night++) {
        chain.send(Sleeper.of("ann", night, 1).labelled(true));
      }
      chain.send(brief.on("spare", Duration.ofMinutes(-20)).uploads(10));
      chain.pass(Duration.ofDays(70));
      chain.send(brief.on("spare", Duration.ofHours(5)).uploads(10));
      Sleeper later = Sleeper.of("ann", 70, 30);
      chain.send(later.uploads(60));

      assertThat(chain.night(later).getPersonalModel()).isNotNull().isEqualTo(svm);
    }
  }
}
