package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.stages.Minutes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SequencingTest {
  private final Sleeper ann = Sleeper.of("ann", 0, 90);
  private final List<Upload> uploads = ann.uploads(10);
  private Chain chain;

  @BeforeEach
  void open() throws Exception {
    chain = new Chain();
  }

  @AfterEach
  void close() throws Exception {
    chain.close();
  }

  @Test
  void theLastUploadClosesItsNightAtOnceProvisionallyIfAGapRemains() throws Exception {
    uploads.remove(4);
    chain.send(uploads);
    assertThat(chain.night(ann))
        .returns(true, Night::getProvisional)
        .returns(80, Night::getMonitoredMinutes);
    assertThat(chain.night(ann).getLabels()).matches("[AN]{40}-{10}[AN]{40}");
  }

  @Test
  void aGapThatIsGivenUpEndsAStretch() throws Exception {
    uploads.remove(4);
    chain.send(uploads);
    chain.pass(Duration.ofMinutes(31));

    assertThat(chain.night(ann).getProvisional()).isFalse();
    assertThat(chain.minutes(ann))
        .startsWith(ann.expected(Model.standard(), 0, 2_400_000).toArray(MinuteResult[]::new))
        .endsWith(
            ann.expected(Model.standard(), 3_000_000, ann.beats().endMillis())
                .toArray(MinuteResult[]::new));
  }

  @Test
  void lateUploadRevisesClosedNight() throws Exception {
    Upload late = uploads.remove(4);
    chain.send(uploads);
    chain.pass(Duration.ofDays(6));
    int revision = chain.night(ann).getRevision();

    chain.send(List.of(late));
    chain.pass(Duration.ofSeconds(5));

    assertThat(chain.night(ann))
        .returns(90, Night::getMonitoredMinutes)
        .returns(9, Night::getUploads)
        .returns(revision + 1, Night::getRevision);
    assertThat(chain.minutes(ann).subList(40, 50))
        .isEqualTo(ann.expected(Model.standard(), 2_400_000, 3_000_000));
  }

  @Test
  void anUploadMoreThanAWeekLateIsRejected() throws Exception {
    Upload late = uploads.remove(4);
    chain.send(uploads);
    chain.pass(Duration.ofDays(8));
    chain.send(List.of(late));
    assertThat(chain.rejections)
        .singleElement()
        .returns(RejectionReason.TOO_LATE, Rejection::getReason)
        .returns("ann", Rejection::getPatient);
  }

  @Test
  void aReusedSequenceNumberIsRejectedAndLosesNothingElse() throws Exception {
    chain.send(uploads.subList(0, 3));
    chain.send(List.of(Upload.newBuilder(uploads.get(6)).setSequence(1).build()));
    chain.send(uploads.subList(3, 9));

    assertThat(chain.rejections)
        .singleElement()
        .returns(RejectionReason.CONFLICT, Rejection::getReason);
    assertThat(chain.minutes(ann)).isEqualTo(ann.expected(Model.standard()));
  }

  @Test
  void aDeviceThatRestartsAddsARecordingToTheNight() throws Exception {
    chain.send(uploads.subList(0, 3));
    chain.send(ann.on("inyu", Duration.ofMinutes(35)).uploads(10));
    assertThat(chain.night(ann).getProvisional()).isTrue();

    chain.pass(Duration.ofMinutes(31));

    assertThat(chain.night(ann).getProvisional()).isFalse();
    assertThat(chain.night(ann).getLabels()).matches("[AN]{30}-{5}[AN]{90}");
  }

  @Test
  void twoRecordingsAtOnceCountEachMinuteOnce() throws Exception {
    Sleeper spare = ann.on("spare", Duration.ofMinutes(20));
    for (int i = 0; i < uploads.size(); i++) {
      chain.send(List.of(spare.uploads(10).get(i), uploads.get(i)));
    }
    assertThat(chain.night(ann))
        .returns(110, Night::getMonitoredMinutes)
        .returns(18, Night::getUploads)
        .returns(false, Night::getProvisional);
    assertThat(chain.minutes(spare)).isEqualTo(ann.expected(Model.standard()));
    assertThat(chain.minutes(ann)).isEqualTo(ann.expected(Model.standard()));
  }

  @Test
  void aRecordingOfTheWholeDayIsSplitAtLocalNoon() throws Exception {
    chain.send(
        Wear.from("ann", "22:30").asleep(8 * 60, true).awake(6 * 60 + 35).sleeper().uploads(60));
    assertThat(chain.night(ann).getMonitoredMinutes()).isEqualTo(13 * 60 + 30);
    assertThat(chain.night("ann", ann.night().plusDays(1)).getMonitoredMinutes()).isEqualTo(65);
  }

  @Test
  void aWrongClockClosesNobodyElsesNight() throws Exception {
    chain.send(uploads.subList(0, 4));
    chain.send(Sleeper.of("bob", 3650, 10).uploads(10));
    chain.send(Sleeper.of("cy", 5, 10).uploads(10));
    assertThat(chain.rejections).singleElement().returns("bob", Rejection::getPatient);
    assertThat(chain.night(ann)).isNull();
  }

  @Test
  void aModelAppliesFromItsFirstNightAndNeverChangesWithinOne() throws Exception {
    String json = Model.shipped("surrel2018").json().replace("2.54", "3.5");
    Sleeper earlier = Sleeper.of("ann", -1, 30);
    Sleeper later = Sleeper.of("ann", 1, 30);
    chain.send(uploads.subList(0, 4));
    chain.publish(json, ann.night());
    chain.publish("{\"format\": 1}", ann.night());
    chain.restart();
    chain.send(uploads.subList(4, 9));
    chain.send(earlier.uploads(10));
    chain.send(later.uploads(10));

    assertThat(chain.rejections)
        .singleElement()
        .returns(RejectionReason.IMPOSSIBLE, Rejection::getReason);
    assertThat(chain.minutes(ann)).isEqualTo(ann.expected(Model.standard()));
    assertThat(chain.night(earlier).getModel()).isEqualTo(Model.standard().id());
    assertThat(chain.night(later).getModel()).isEqualTo(Model.parse(json).id());
    assertThat(chain.minutes(later)).isEqualTo(later.expected(Model.parse(json)));
  }

  @Test
  void aNightTakesOnlySoManyRecordings() throws Exception {
    Sleeper brief = Sleeper.of("ann", 0, 1);
    for (int i = 0; i < 258; i++) {
      chain.send(brief.on("inyu", Duration.ofMinutes(i)).uploads(1));
    }
    assertThat(chain.night(ann).getUploads()).isEqualTo(256);
    assertThat(chain.rejections)
        .hasSize(2)
        .allMatch(rejection -> rejection.getDetail().contains("256 recordings"));
  }

  @Test
  void theTailOfAForgottenNightDoesNotReplaceIt() throws Exception {
    chain.send(uploads.subList(0, 8));
    chain.pass(Duration.ofDays(8));
    chain.pass(Duration.ofDays(70));
    chain.send(uploads.subList(8, 9));
    assertThat(chain.rejections)
        .singleElement()
        .returns(RejectionReason.TOO_LATE, Rejection::getReason);
    assertThat(chain.night(ann).getMonitoredMinutes()).isEqualTo(80);
  }

  @Test
  void shortUploadsAreScoredInBatchesOfThreeMinutes() throws Exception {
    Sleeper sleeper = Sleeper.of("p", 0, 60);
    List<Upload> uploads = sleeper.uploads(1);
    try (Chain chain = new Chain()) {
      List<Integer> scored = new ArrayList<>();
      for (Upload upload : uploads.subList(0, 34)) {
        chain.send(List.of(upload));
        scored.add(chain.minutes(sleeper).size());
      }
      // The model looks seven and a half minutes ahead.
      assertThat(scored.subList(29, 34)).containsExactly(22, 22, 22, 25, 25);
      chain.restart();
      chain.pass(Chain.TIMEOUTS.silence());
      assertThat(chain.minutes(sleeper))
          .isEqualTo(sleeper.expected(Model.standard(), 0, 34 * Minutes.MILLIS));
    }
  }
}
