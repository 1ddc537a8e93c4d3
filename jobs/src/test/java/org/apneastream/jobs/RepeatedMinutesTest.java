package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.junit.jupiter.api.Test;

/** A minute goes out again only if its verdict has changed. */
class RepeatedMinutesTest {
  private final Sleeper sleeper = Sleeper.of("ann", 0, 100);
  private final List<Upload> uploads = sleeper.uploads(10);

  private void assertEachVerdictWentOutOnce(Chain chain) {
    assertThat(chain.minutes(sleeper)).isEqualTo(sleeper.expected(Model.standard()));
    assertThat(chain.repeatedMinutes()).isEmpty();
    assertThat(chain.minuteMessages.stream().map(Object::toString).distinct().count())
        .isEqualTo(chain.minuteMessages.size());
  }

  /**
   * Kafka gives a whole batch one arrival time, so the two messages would be equal in every byte.
   */
  @Test
  void theEndOfARecordingOvertakesAnUploadInTheSameBatch() throws Exception {
    try (Chain chain = new Chain()) {
      chain.send(Stream.of(0, 1, 2, 3, 5, 6, 7, 8, 9, 4).map(uploads::get).toList());
      chain.pass(Duration.ofSeconds(5));

      assertEachVerdictWentOutOnce(chain);
    }
  }

  @Test
  void aSilentRecordingIsPublishedAgainForADuplicate() throws Exception {
    try (Chain chain = new Chain()) {
      chain.send(uploads.subList(0, 5));
      for (int copies = 0; copies < 2; copies++) {
        chain.pass(Duration.ofHours(3));
        chain.restart();
        chain.send(uploads.subList(0, 1));
      }
      chain.send(uploads.subList(5, 10));

      assertEachVerdictWentOutOnce(chain);
    }
  }

  @Test
  void labelsComeJustBeforeAProvisionalNightEnds() throws Exception {
    Sleeper earlier = Sleeper.of("ann", -1, 60);
    try (Chain chain = new Chain()) {
      chain.send(earlier.uploads(60));
      chain.send(uploads.subList(0, 5));
      chain.pass(Duration.ofHours(3));
      chain.send(uploads.subList(5, 9));
      chain.send(earlier.labelled(true));
      chain.send(uploads.subList(9, 10));

      assertThat(chain.night(sleeper).getPersonalModel()).isNotNull();
      assertThat(ArrivalOrderTest.letters(chain.minutes(sleeper)))
          .isEqualTo(chain.night(sleeper).getLabels());
      assertThat(chain.repeatedMinutes()).isEmpty();
    }
  }
}
