package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.schemas.avro.CompressedEcg;
import org.apneastream.schemas.avro.EcgPoints;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.ecg.BeatDetector;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.sampling.Measurements;
import org.apneastream.signal.sampling.Points;
import org.apneastream.signal.sampling.Sampling;
import org.apneastream.signal.sampling.SparseEcg;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** ECG and on-device scores give the minutes that beats do. */
class PayloadsTest {
  private static final int HERTZ = 128;

  private static Samples ecgOf(Beats beats) {
    short[] values = new short[(int) Samples.indexAt(beats.endMillis(), HERTZ)];
    for (int beat = 0; beat < beats.count(); beat++) {
      long first = Samples.indexAt(beats.timesMillis()[beat] - 60, HERTZ);
      for (long i = first; i < Math.min(values.length, first + 16); i++) {
        double widths = (i * 1000.0 / HERTZ - (double) beats.timesMillis()[beat]) / 14;
        values[(int) i] = (short) (beats.rsMicrovolts()[beat] * Math.exp(-widths * widths / 2));
      }
    }
    return new Samples(0, beats.endMillis(), HERTZ, 1, values);
  }

  private static ScoredMinutes scoresOf(Sleeper sleeper, Model model) {
    return new ScoredMinutes(
        0, sleeper.beats().endMillis(), model.id(), model.method().margins(sleeper.beats()));
  }

  @Property(tries = 12, seed = "1")
  void ecgInAnyPiecesAndOrderGivesTheMinutesOfItsBeats(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Sleeper sleeper = Sleeper.of("ann", 0, 40);
    Samples ecg = ecgOf(sleeper.beats());
    Beats detected = Beats.join(new BeatDetector().run(List.of(ecg)));
    List<Upload> uploads = sleeper.uploads(ecg, () -> (long) Math.exp(random.nextDouble(8, 13.5)));

    try (Chain chain = new Chain(Model.standard(), random.nextInt(4) == 0)) {
      int half = uploads.size() / 2;
      Collections.shuffle(uploads.subList(half, uploads.size()), random);
      chain.send(uploads.subList(0, half));
      chain.pass(Duration.ofHours(3));
      chain.restart();
      chain.send(uploads.subList(half, uploads.size()));
      chain.pass(Duration.ofSeconds(5));

      assertThat(detected.count()).isCloseTo(sleeper.beats().count(), within(1));
      assertThat(chain.minutes(sleeper))
          .isEqualTo(
              new Sleeper("ann", "inyu", sleeper.start(), detected).expected(Model.standard()))
          .allMatch(minute -> minute.getRsScore() != null);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "UNIFORM", mode = EnumSource.Mode.EXCLUDE)
  void aSparseEcgGivesTheMinutesOfTheEcgThatItStandsFor(Sampling sampling) throws Exception {
    Sleeper sleeper = Sleeper.of("ann", 0, 20);
    Samples ecg = ecgOf(sleeper.beats());
    List<Upload> uploads = sleeper.uploads(ecg, () -> Minutes.MILLIS);
    var sampler = sampling.sampler().orElseThrow();
    List<Span> rebuilt = new ArrayList<>();
    for (Upload upload : uploads) {
      Samples part =
          ecg.slice(
              upload.getOffsetMillis(), upload.getOffsetMillis() + upload.getDurationMillis());
      SparseEcg sparse = sampler.apply(part);
      upload.setPayload(payload(sparse));
      rebuilt.add(sparse.rebuild(part.startMillis(), part.endMillis(), HERTZ, 1));
    }
    Beats detected = Beats.join(new BeatDetector().run(rebuilt));
    try (Chain chain = new Chain()) {
      chain.send(uploads);
      assertThat(detected.count()).isCloseTo(sleeper.beats().count(), within(1));
      assertThat(chain.minutes(sleeper))
          .isEqualTo(
              new Sleeper("ann", "inyu", sleeper.start(), detected).expected(Model.standard()));
    }
  }

  private static Object payload(SparseEcg sparse) {
    if (sparse instanceof Points points) {
      int[] at = points.positions();
      return new EcgPoints(
          (double) HERTZ,
          1f,
          IntStream.range(0, at.length).mapToObj(i -> at[i] - (i == 0 ? 0 : at[i - 1])).toList(),
          IntStream.range(0, at.length).mapToObj(i -> (int) points.values()[i]).toList());
    }
    return new CompressedEcg(
        (double) HERTZ, 1f, IntStream.of(((Measurements) sparse).sums()).boxed().toList());
  }

  @Test
  void aRecordingMayPauseAndChangeItsPayloadAndLeavesNoState() throws Exception {
    Sleeper sleeper = Sleeper.of("ann", 0, 60);
    List<Upload> uploads = sleeper.uploads(ecgOf(sleeper.beats()), () -> 10 * Minutes.MILLIS);
    uploads.set(3, sleeper.uploads(10).get(3));
    uploads.set(
        4, sleeper.uploads(scoresOf(sleeper, Model.standard()), () -> 10 * Minutes.MILLIS).get(4));
    uploads.remove(1);
    IntStream.range(0, uploads.size()).forEach(i -> uploads.get(i).setSequence(i));

    try (Chain chain = new Chain()) {
      chain.send(uploads);

      assertThat(chain.night(sleeper).getQualities()).matches("O{10}G{10}O{40}");
      chain.pass(Duration.ofDays(410));
      chain.restart();
      assertThat(chain.stateEntriesAndTimers()).isZero();
    }
  }

  @Test
  void aDevicesScoresMakeTheNightOfItsOwnModelAndTeachItsSvm() throws Exception {
    Model onDevice = Model.shipped("surrel2018");
    Sleeper first = Sleeper.of("ann", 0, 90);
    Sleeper second = Sleeper.of("ann", 1, 90);
    List<Upload> uploads = first.uploads(scoresOf(first, onDevice), () -> 7 * Minutes.MILLIS);
    Collections.reverse(uploads);

    try (Chain chain = new Chain()) {
      chain.send(uploads.subList(0, 1));
      assertThat(chain.rejections)
          .singleElement()
          .extracting(Rejection::getReason)
          .isEqualTo(RejectionReason.UNSUPPORTED);

      chain.publish(onDevice.json(), LocalDate.of(2999, 1, 1));
      chain.send(uploads);
      chain.send(first.labelled(true));
      chain.send(second.uploads(scoresOf(second, onDevice), () -> Minutes.MILLIS));
      chain.pass(Duration.ofSeconds(5));

      assertThat(chain.minutes(first)).isEqualTo(first.expected(onDevice));
      assertThat(chain.night(first))
          .returns(onDevice.id(), Night::getModel)
          .returns(false, Night::getProvisional);
      assertThat(chain.night(second).getPersonalModel()).isNotNull();

      Sleeper spare = first.on("spare", Duration.ofHours(2));
      chain.send(spare.uploads(scoresOf(spare, Model.standard()), () -> 90 * Minutes.MILLIS));
      assertThat(chain.rejections)
          .last()
          .extracting(Rejection::getReason)
          .isEqualTo(RejectionReason.CONFLICT);
    }
  }
}
