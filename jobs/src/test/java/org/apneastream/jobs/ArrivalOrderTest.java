package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.junit.jupiter.api.Test;

/** Results depend on the data, not on its arrival. */
class ArrivalOrderTest {
  @Property(tries = 60, seed = "1")
  void anyDeliveryGivesTheMinutesOfACleanStream(@ForAll long seed) throws Exception {
    deliverBadly(new Random(seed), false);
  }

  @Property(tries = 5, seed = "2")
  void soItDoesOnRocksDb(@ForAll long seed) throws Exception {
    deliverBadly(new Random(seed), true);
  }

  /** Re-cuts, duplicates, shuffles and interleaves three recordings, with restarts on the way. */
  private static void deliverBadly(Random random, boolean rocksDb) throws Exception {
    Model model = Model.shipped(Model.SHIPPED.get(random.nextInt(Model.SHIPPED.size())));
    List<Sleeper> sleepers =
        List.of(
            Sleeper.of("ann", 0, random.nextInt(1, 120)),
            Sleeper.of("ann", 1, 40),
            Sleeper.of("bob", 0, 70));
    Map<Sleeper, List<Upload>> originals = new HashMap<>();
    List<Upload> delivery = new ArrayList<>();
    for (Sleeper sleeper : sleepers) {
      originals.put(sleeper, sleeper.uploads(() -> (long) Math.exp(random.nextDouble(5, 14.5))));
      delivery.addAll(originals.get(sleeper));
    }
    int duplicates = random.nextInt(20);
    random.ints(duplicates, 0, delivery.size()).forEach(index -> delivery.add(delivery.get(index)));
    Collections.shuffle(delivery, random);

    try (Chain chain = new Chain(model, rocksDb)) {
      for (Upload upload : delivery) {
        chain.send(List.of(upload));
        chain.pass(
            Chain.TIMEOUTS.gap().multipliedBy(random.nextInt(2)).dividedBy(delivery.size() + 1));
        if (random.nextInt(delivery.size()) < 2) {
          chain.restart();
        }
      }
      chain.pass(Duration.ofSeconds(5));

      assertThat(chain.rejections).isEmpty();
      assertThat(chain.repeatedMinutes()).isEmpty();
      for (Sleeper sleeper : sleepers) {
        List<MinuteResult> expected = sleeper.expected(model);
        assertThat(chain.minutes(sleeper)).isEqualTo(expected);
        assertThat(chain.night(sleeper))
            .returns(letters(expected), Night::getLabels)
            .returns(originals.get(sleeper).size(), Night::getUploads)
            .returns(false, Night::getProvisional);
      }
      assertThat(sleepers.stream().mapToInt(sleeper -> chain.night(sleeper).getDuplicates()).sum())
          .isEqualTo(duplicates);
    }
  }

  @Property(tries = 30, seed = "3")
  void aDeviceThatFallsSilentCarriesOnAsIfItHadNeverLeft(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Sleeper sleeper = Sleeper.of("ann", 0, 90);
    List<Upload> uploads = sleeper.uploads(random.nextInt(1, 20));
    int cut = random.nextInt(1, uploads.size());
    try (Chain chain = new Chain()) {
      chain.send(uploads.subList(0, cut));
      chain.pass(Duration.ofHours(random.nextInt(3, 100)));
      assertThat(chain.night(sleeper))
          .returns(true, Night::getProvisional)
          .returns(
              letters(sleeper.expected(Model.standard(), 0, uploads.get(cut).getOffsetMillis())),
              Night::getLabels);

      chain.restart();
      chain.send(uploads.subList(cut, uploads.size()));

      assertThat(chain.minutes(sleeper)).isEqualTo(sleeper.expected(Model.standard()));
      assertThat(chain.night(sleeper))
          .returns(false, Night::getProvisional)
          .returns(letters(sleeper.expected(Model.standard())), Night::getLabels);
    }
  }

  @Test
  void aWholeNightInOneUploadGivesTheSameMinutes() throws Exception {
    Sleeper sleeper = Sleeper.of("ann", 0, 480);
    try (Chain chain = new Chain()) {
      chain.send(sleeper.uploads(480));
      assertThat(chain.minutes(sleeper)).hasSize(480).isEqualTo(sleeper.expected(Model.standard()));
      assertThat(chain.night(sleeper).getLabels()).contains("AAAAA", "NNNNN");
    }
  }

  @Property(tries = 60, seed = "4")
  void whateverTheDelaysEveryUploadIsAccountedForAndTheStateEndsEmpty(@ForAll long seed)
      throws Exception {
    Random random = new Random(seed);
    // One runs over noon, and a second device overlaps it. The first began the evening before, so
    // that its night ends at noon.
    Sleeper first = Sleeper.of("ann", 0, 100).on("inyu", Duration.ofHours(13));
    List<Upload> delivery = new ArrayList<>(first.uploads(random.nextInt(3, 30)));
    for (Upload upload : delivery) {
      upload.setRecordingStart(Sleeper.FIRST_BEDTIME);
      upload.setOffsetMillis(upload.getOffsetMillis() + Duration.ofHours(13).toMillis());
    }
    delivery.addAll(
        first
            .on(random.nextBoolean() ? "inyu" : "spare", Duration.ofMinutes(random.nextInt(1, 90)))
            .uploads(10));
    random.ints(5, 0, delivery.size()).forEach(index -> delivery.add(delivery.get(index)));
    Collections.shuffle(delivery, random);
    List<Upload> sent = delivery.subList(random.nextInt(4), delivery.size());
    try (Chain chain = new Chain()) {
      for (Upload upload : sent) {
        chain.send(List.of(upload));
        chain.pass(Duration.ofSeconds((long) Math.exp(random.nextDouble(13.5))));
      }
      chain.pass(Duration.ofDays(8));

      List<Night> nights =
          Stream.of(0, 1)
              .map(day -> chain.night("ann", first.night().plusDays(day)))
              .filter(Objects::nonNull)
              .toList();
      assertThat(nights).noneMatch(Night::getProvisional);
      assertThat(chain.repeatedMinutes()).isEmpty();
      assertThat(
              nights.stream().mapToInt(night -> night.getUploads() + night.getDuplicates()).sum()
                  + chain.rejections.size())
          .isEqualTo(sent.size());

      chain.pass(Duration.ofDays(410));
      chain.restart();
      assertThat(chain.stateEntriesAndTimers()).isZero();
    }
  }

  static String letters(List<MinuteResult> minutes) {
    return minutes.stream()
        .map(minute -> minute.getApnea() ? "A" : "N")
        .collect(Collectors.joining());
  }
}
