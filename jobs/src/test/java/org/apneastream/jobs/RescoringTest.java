package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.schemas.avro.RescoredNight;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected results are those of a job that had the new model from the start. */
class RescoringTest {
  private static final Model OLD = Model.shipped("surrel2018");
  private static final Model NEW = Model.standard();

  private final Sleeper first = Sleeper.of("ann", 0, 240);
  private final Sleeper second = Sleeper.of("ann", 1, 90);

  private static void rescore(Chain job, List<Upload> kept) throws Exception {
    job.publish(NEW.json(), LocalDate.EPOCH);
    for (RescoredNight night : Chain.rescore(NEW, kept)) {
      job.send(night);
    }
  }

  private static void assertSame(Chain job, Chain clean, Sleeper... sleepers) {
    for (Sleeper sleeper : sleepers) {
      assertThat(job.minutes(sleeper)).isNotEmpty().isEqualTo(clean.minutes(sleeper));
      assertThat(job.night(sleeper))
          .isEqualTo(
              Night.newBuilder(clean.night(sleeper))
                  .setRevision(job.night(sleeper).getRevision())
                  .setAsOf(job.night(sleeper).getAsOf())
                  .build());
    }
  }

  @Property(tries = 20, seed = "1")
  void nightsWithGapsDuplicatesAndOverlapsComeOutAsIfScoredLive(@ForAll long seed)
      throws Exception {
    Random random = new Random(seed);
    Sleeper overlapping = second.on("strap", Duration.ofMinutes(random.nextInt(120)));
    List<Upload> uploads = new ArrayList<>(first.uploads(1 + random.nextInt(30)));
    uploads.remove(random.nextInt(uploads.size() - 1));
    uploads.add(uploads.get(random.nextInt(uploads.size())));
    uploads.addAll(second.uploads(10));
    uploads.addAll(overlapping.uploads(7));
    Collections.shuffle(uploads, random);
    try (Chain job = new Chain(OLD, false);
        Chain clean = new Chain(NEW, false)) {
      for (Chain chain : List.of(job, clean)) {
        chain.send(uploads);
        chain.pass(Duration.ofHours(1));
      }
      int revision = job.night(first).getRevision();
      rescore(job, uploads);

      assertThat(job.rejections).isEmpty();
      assertSame(job, clean, first, second, overlapping);
      assertThat(job.night(first).getRevision()).isEqualTo(revision + 1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void labelsTeachTheNewModel(boolean beforeRescoring) throws Exception {
    List<Upload> uploads = new ArrayList<>(first.uploads(30));
    uploads.addAll(second.uploads(30));
    try (Chain job = new Chain(OLD, true);
        Chain clean = new Chain(NEW, false)) {
      job.send(uploads);
      if (beforeRescoring) {
        job.send(first.labelled(false));
      }
      rescore(job, uploads);
      job.restart();
      if (!beforeRescoring) {
        job.send(first.labelled(false));
      }
      clean.send(uploads);
      clean.send(first.labelled(false));

      assertThat(job.night(second).getPersonalModel()).isNotNull();
      assertSame(job, clean, first, second);
    }
  }

  @Test
  void aLateUploadRevisesTheNightWithTheNewModel() throws Exception {
    List<Upload> uploads = first.uploads(30);
    Upload late = uploads.remove(3);
    try (Chain job = new Chain(OLD, false);
        Chain clean = new Chain(NEW, false)) {
      for (Chain chain : List.of(job, clean)) {
        chain.send(uploads);
        chain.pass(Duration.ofHours(1));
      }
      rescore(job, uploads);
      for (Chain chain : List.of(job, clean)) {
        chain.send(List.of(late));
        chain.pass(Duration.ofHours(1));
      }

      assertSame(job, clean, first);
    }
  }

  @Test
  void aNightThatTheJobHasForgottenIsPublishedWhole() throws Exception {
    try (Chain job = new Chain(OLD, false);
        Chain clean = new Chain(NEW, false)) {
      job.send(first.uploads(30));
      job.pass(Duration.ofDays(90));
      rescore(job, first.uploads(30));
      clean.send(first.uploads(30));

      assertSame(job, clean, first);
    }
  }

  @Test
  void aNightThatKafkaHoldsOnlyInPartOrThatIsStillOpenStaysAsItIs() throws Exception {
    List<Upload> open = second.uploads(10).subList(0, 5);
    List<Upload> kept = new ArrayList<>(first.uploads(30).subList(2, 8));
    kept.addAll(open);
    try (Chain job = new Chain(OLD, false)) {
      job.send(first.uploads(30));
      job.send(open);
      job.pass(Duration.ofHours(3));
      List<Night> before = List.of(job.night(first), job.night(second));
      rescore(job, kept);

      assertThat(List.of(job.night(first), job.night(second))).isEqualTo(before);
      assertThat(job.rejections)
          .extracting(Rejection::getDetail)
          .satisfiesExactly(
              detail -> assertThat(detail).contains("expired from Kafka"),
              detail -> assertThat(detail).contains("still provisional"));
    }
  }

  @Test
  void anUnknownModelOrAnErasedPatientIsRefused() throws Exception {
    RescoredNight night = Chain.rescore(NEW, first.uploads(30)).get(0);
    try (Chain job = new Chain(OLD, false)) {
      job.send(first.uploads(30));
      job.send(night);
      job.publish(NEW.json(), LocalDate.EPOCH);
      job.erase("ann");
      job.send(night);

      assertThat(job.night(first).getModel()).isEqualTo(OLD.id());
      assertThat(job.rejections)
          .extracting(Rejection::getReason)
          .containsExactly(RejectionReason.UNSUPPORTED, RejectionReason.ERASED);
    }
  }
}
