package org.apneastream.signal.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BeatDetectorTest {
  private static final int SECONDS = 90;

  /** From R at 900 µV to S at -300. */
  private static final int RS_MICROVOLTS = 1200;

  private static long[] beatsAt(double perMinute) {
    return LongStream.iterate(
            500,
            time -> time < SECONDS * 1000 - 400,
            time -> time + Math.round(60_000 / perMinute * (1 + 0.04 * Math.sin(time / 700.0))))
        .toArray();
  }

  private static final long[] BEATS = beatsAt(65);

  /** Microvolts by the second. P and T close in as the rate rises. */
  private static DoubleUnaryOperator ecg(long[] beats) {
    double squeeze = Math.sqrt((beats[1] - beats[0]) / 1000.0);
    return seconds -> {
      int near = Math.abs(Arrays.binarySearch(beats, (long) (seconds * 1000)));
      double sum = 0;
      for (int i = Math.max(0, near - 3); i < Math.min(beats.length, near + 2); i++) {
        double t = seconds * 1000 - (double) beats[i];
        sum +=
            120 * bump(t + 170 * squeeze, 22)
                + 900 * bump(t, 13)
                - 300 * bump(t - 45, 12)
                + 280 * bump(t - 270 * squeeze, 45 * squeeze);
      }
      return sum;
    };
  }

  private static double bump(double millis, double width) {
    return Math.exp(-millis * millis / (2 * width * width));
  }

  private static Samples sampled(DoubleUnaryOperator microvolts, double hertz, int seconds) {
    short[] values = new short[(int) Math.ceil(seconds * hertz)];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          (short)
              Math.max(
                  -Short.MAX_VALUE,
                  Math.min(Short.MAX_VALUE, Math.round(microvolts.applyAsDouble(i / hertz) / 2)));
    }
    return new Samples(0, seconds * 1000L, hertz, 2, values);
  }

  private static Beats detect(Samples samples) {
    return Beats.join(new BeatDetector().run(List.of(samples)));
  }

  private static void assertFinds(long[] expected, Beats found, long withinMillis) {
    assertThat(found.timesMillis()).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertThat(found.timesMillis()[i]).isCloseTo(expected[i], within(withinMillis));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 128, 250, 333.3, 360, 500, 1000, 2000, 16_000})
  void findsRAndSAtAnyRate(double hertz) {
    Beats found = detect(sampled(ecg(BEATS), hertz, SECONDS));

    assertFinds(BEATS, found, 3);
    assertThat(Arrays.stream(found.rsMicrovolts()).boxed())
        .allSatisfy(rs -> assertThat(rs).isCloseTo(RS_MICROVOLTS, within(RS_MICROVOLTS / 12)));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 45, 100, 140, 170, 190})
  void followsAnyHeartRate(int perMinute) {
    long[] beats = beatsAt(perMinute);
    assertFinds(beats, detect(sampled(ecg(beats), 250, SECONDS)), 3);
  }

  @Test
  void anInvertedLeadGivesTheSameBeats() {
    Beats upright = detect(sampled(ecg(BEATS), 360, SECONDS));
    Beats inverted = detect(sampled(ecg(BEATS).andThen(value -> -value), 360, SECONDS));

    assertFinds(upright.timesMillis(), inverted, 3);
    assertThat(inverted.rsMicrovolts()[20]).isCloseTo(upright.rsMicrovolts()[20], within(40));
  }

  @ParameterizedTest
  @CsvSource({"100, 50", "100, 60", "250, 49.9", "360, 60.1", "2000, 50"})
  void copesWithHumWanderAndAnOffset(double hertz, double mainsHertz) {
    DoubleUnaryOperator ecg = ecg(BEATS);
    DoubleUnaryOperator spoilt =
        t ->
            ecg.applyAsDouble(t)
                + 1000 * Math.cos(2 * Math.PI * mainsHertz * t)
                + 1500 * Math.sin(1.9 * t)
                + 40_000;

    assertFinds(BEATS, detect(sampled(spoilt, hertz, SECONDS)).slice(400, SECONDS * 1000), 5);
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 200})
  void copesWithClippedPeaks(int limit) {
    assertFinds(
        BEATS,
        detect(
            sampled(
                ecg(BEATS).andThen(value -> Math.max(-limit, Math.min(limit, value))),
                250,
                SECONDS)),
        50);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 10})
  void followsASuddenChangeOfGain(double gain) {
    DoubleUnaryOperator ecg = ecg(BEATS);
    Beats found = detect(sampled(t -> ecg.applyAsDouble(t) * (t < 40 ? 1 : gain), 250, SECONDS));

    assertFinds(
        Arrays.stream(BEATS).filter(time -> time < 35_000 || time > 45_000).toArray(),
        found.slice(0, 35_000).followedBy(found.slice(45_000, SECONDS * 1000)),
        3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"loud", "flat", "rail", "missing"})
  void findsNothingInAFaultAndEverythingAroundIt(String fault) {
    Samples samples = sampled(ecg(BEATS), 250, SECONDS);
    Random random = new Random(1);
    for (int i = 0; i < samples.values().length; i++) {
      if (i < 250 * 20 || (i >= 250 * 45 && i < 250 * 70)) {
        samples.values()[i] =
            switch (fault) {
              case "loud" -> (short) (3000 * random.nextGaussian());
              case "flat" -> 0;
              case "rail" -> Short.MAX_VALUE;
              default -> Samples.MISSING;
            };
      }
    }
    Beats found = detect(samples);

    assertThat(found.slice(0, 17_000).count() + found.slice(48_000, 67_000).count()).isZero();
    assertFinds(
        Arrays.stream(BEATS)
            .filter(time -> (time >= 24_000 && time < 41_000) || time >= 74_000)
            .toArray(),
        found.slice(24_000, 41_000).followedBy(found.slice(74_000, SECONDS * 1000)),
        3);
  }

  @Property(tries = 40, seed = "1")
  void noiseOfAnyColourYieldsNoBeats(@ForAll long seed) {
    Random random = new Random(seed);
    double hertz = List.of(100.0, 250.0, 360.0, 1000.0).get(random.nextInt(4));
    double memory = 1 - Math.exp(-random.nextDouble(6));
    double size = Math.exp(random.nextDouble(1, 8)) * Math.sqrt(1 - memory * memory);
    double swell = random.nextDouble(0.1, 3);
    double swellSize = random.nextInt(2) * 500.0;
    double[] last = {0};

    DoubleUnaryOperator noise =
        t -> {
          last[0] = memory * last[0] + size * random.nextGaussian();
          return last[0] + swellSize * Math.sin(2 * Math.PI * swell * t);
        };

    assertThat(detect(sampled(noise, hertz, 600)).timesMillis()).isEmpty();
  }

  @Property(tries = 25, seed = "2")
  void cutsAndRestoresChangeNothingAndTheStateStaysSmall(@ForAll long seed) {
    Random random = new Random(seed);
    DoubleUnaryOperator ecg = ecg(BEATS);
    Samples whole =
        sampled(
            t -> ecg.applyAsDouble(t) + 150 * random.nextGaussian(),
            random.nextDouble(100, 900),
            SECONDS);
    List<Beats> found = new ArrayList<>();
    BeatDetector detector = new BeatDetector();
    for (long from = 0; from < whole.endMillis(); ) {
      long to = Math.min(whole.endMillis(), from + (long) Math.exp(random.nextDouble(10)));
      detector.accept(whole.slice(from, to), found);
      Packer state = new Packer();
      detector.save(state);
      assertThat(state.toBytes()).hasSizeLessThan(4500);
      detector = new BeatDetector();
      detector.restore(new Unpacker(state.toBytes()));
      from = to;
    }
    detector.finish(found);

    assertThat(Beats.join(found)).usingRecursiveComparison().isEqualTo(detect(whole));
    assertThat(detect(whole).count()).isGreaterThan(BEATS.length / 2);
    for (int i = 1; i < found.size(); i++) {
      assertThat(found.get(i).startMillis()).isEqualTo(found.get(i - 1).endMillis());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {249.85, 250.15})
  void followsASamplingClockThatIsSlightlyOff(double trueHertz) {
    long[] beats = LongStream.iterate(500, time -> time < 1_199_000, time -> time + 830).toArray();
    Samples whole = sampled(ecg(beats), trueHertz, 1200);
    List<Span> minutes = new ArrayList<>();
    for (long from = 0; from < whole.endMillis(); from += 60_000) {
      minutes.add(
          new Samples(from, from + 60_000, 250, 2, whole.slice(from, from + 60_000).values()));
    }

    Beats found = Beats.join(new BeatDetector().run(minutes));

    assertFinds(beats, found, 70);
    for (int i = 1; i < beats.length; i++) {
      assertThat(found.timesMillis()[i] - found.timesMillis()[i - 1]).isCloseTo(830, within(6L));
    }
  }

  @Test
  void goesOnAfterAChangeOfRate() {
    Beats found =
        Beats.join(
            new BeatDetector()
                .run(
                    List.of(
                        sampled(ecg(BEATS), 100, SECONDS).slice(0, BEATS[40] + 500),
                        sampled(ecg(BEATS), 500, SECONDS).slice(BEATS[40] + 500, SECONDS * 1000))));

    assertFinds(BEATS, found, 3);
  }
}
