package org.apneastream.signal.airflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Samples;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AirflowDetectorTest {
  /** Invented flow: uneven breaths, an offset, drift, heartbeat ripple, noise, sighs and jolts. */
  private record Night(AirflowSpan span, List<BreathingEvent> events) {
    static Night of(
        long seed, double hertz, int minutes, int leastApartSeconds, int mostApartSeconds) {
      Random random = new Random(seed);
      double[] gain = new double[60 * minutes];
      Arrays.fill(gain, 1);
      List<BreathingEvent> events = new ArrayList<>();
      for (int at = 150; at < gain.length - 120; ) {
        int seconds = random.nextInt(13, 50);
        boolean apnea = random.nextBoolean();
        Arrays.fill(gain, at, at + seconds, apnea ? 0.03 : random.nextDouble(0.25, 0.4));
        Arrays.fill(gain, at + seconds, at + seconds + 5, random.nextDouble(1, 2.5));
        events.add(new BreathingEvent(1000L * at, 1000 * seconds, apnea));
        int apart = random.nextInt(leastApartSeconds, mostApartSeconds);
        if (apart > 60 && at + seconds + 34 < gain.length) {
          Arrays.fill(gain, at + seconds + 30, at + seconds + 34, 5);
        }
        at += seconds + apart;
      }
      return new Night(new AirflowSpan(flow(gain, hertz, random), new float[0]), events);
    }
  }

  private static Samples flow(double[] gainBySecond, double hertz, Random random) {
    short[] values = new short[(int) Math.ceil(gainBySecond.length * hertz)];
    double phase = 0;
    double rate = random.nextDouble(0.2, 0.32);
    for (int i = 0; i < values.length; i++) {
      double time = i / hertz;
      phase += 2 * Math.PI * rate * (1 + 0.1 * Math.sin(time / 9)) / hertz;
      values[i] =
          (short)
              (3000
                  + 300 * Math.sin(time / 200)
                  + 100 * Math.sin(7 * time)
                  + 30 * random.nextGaussian()
                  + 1000
                      * gainBySecond[(int) time]
                      * (1 + 0.1 * Math.sin(time / 5))
                      * (Math.sin(phase) + 0.2 * Math.sin(2 * phase)));
    }
    return new Samples(0, 1000L * gainBySecond.length, hertz, 1, values);
  }

  /** Half an hour of breathing, with another gain between two times. */
  private static Samples flow(int fromSecond, int toSecond, double gain) {
    double[] gains = new double[1800];
    Arrays.fill(gains, 1);
    Arrays.fill(gains, fromSecond, toSecond, gain);
    return flow(gains, 25, new Random(1));
  }

  private static List<AirflowMinute> minutes(Samples flow, float... spo2) {
    return new AirflowDetector(AirflowMethod.DEFAULT).run(List.of(new AirflowSpan(flow, spo2)));
  }

  private static List<BreathingEvent> events(List<AirflowMinute> minutes) {
    return minutes.stream().flatMap(minute -> minute.events().stream()).toList();
  }

  private static boolean overlap(BreathingEvent one, BreathingEvent other) {
    return one.onsetMillis() < other.endMillis() && other.onsetMillis() < one.endMillis();
  }

  @ParameterizedTest
  @CsvSource({"25, 40, 200", "10, 40, 200", "200, 40, 200", "12.8, 15, 30", "32, 12, 20"})
  void knownEventsAreFoundAndTypedAmidArtefacts(double hertz, int leastApart, int mostApart) {
    Night night = Night.of(7, hertz, 240, leastApart, mostApart);
    List<BreathingEvent> found = events(minutes(night.span.flow()));

    assertThat(
            night.events.stream()
                .filter(event -> found.stream().anyMatch(other -> overlap(event, other)))
                .count())
        .isGreaterThanOrEqualTo(Math.round(0.95 * night.events.size()));
    assertThat(
            night.events.stream()
                .filter(
                    event ->
                        found.stream()
                            .anyMatch(
                                other -> overlap(event, other) && other.apnea() == event.apnea()))
                .count())
        .isGreaterThanOrEqualTo(Math.round(0.9 * night.events.size()));
    assertThat(found.size()).isCloseTo(night.events.size(), Percentage.withPercentage(5));
  }

  @Test
  void thePapersRuleFindsIsolatedEventsWithEitherEnvelope() {
    for (var demodulator : AirflowMethod.Demodulator.values()) {
      var detector =
          new AirflowDetector(new AirflowMethod(AirflowMethod.Rule.CIOLEK2015, demodulator));
      assertThat(events(detector.run(List.of(new AirflowSpan(flow(600, 630, 0.3), new float[0])))))
          .singleElement()
          .satisfies(
              event -> {
                assertThat(event.onsetMillis()).isCloseTo(600_000, within(4000L));
                assertThat(event.endMillis()).isCloseTo(630_000, within(4000L));
              });
    }
  }

  @Test
  void aSensorThatIsOffGivesNoEventsAndNoScorableMinutes() {
    List<AirflowMinute> minutes = minutes(flow(600, 1200, 0));
    assertThat(events(minutes)).isEmpty();
    assertThat(minutes)
        .filteredOn(minute -> !minute.scorable())
        .map(AirflowMinute::minute)
        .containsExactly(10, 11, 12, 13, 14, 15, 16, 17, 18, 19);

    short[] noise = new short[25 * 600];
    assertThat(minutes(new Samples(0, 600_000, 25, 1, noise)))
        .hasSize(10)
        .noneMatch(AirflowMinute::scorable);
    Random random = new Random(1);
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (short) (300 * random.nextGaussian());
    }
    assertThat(minutes(new Samples(0, 600_000, 25, 1, noise))).noneMatch(AirflowMinute::scorable);
  }

  @Test
  void aLastingChangeOfGainIsNoEvent() {
    List<AirflowMinute> minutes = minutes(flow(600, 1800, 0.3));
    assertThat(events(minutes)).isEmpty();
    assertThat(minutes).allMatch(AirflowMinute::scorable);
  }

  @ParameterizedTest
  @CsvSource({
    "0.3, 96, 93, 1",
    "0.3, 96, 94, 0",
    "0.3, 0, 0, 1",
    "0.58, 96, 92, 1",
    "0.65, 0, 0, 0",
    "0, 96, 96, 1"
  })
  void aHypopneaNeedsADesaturationWhereThereIsOximetry(
      double gain, float usual, float nadir, int expected) {
    float[] spo2 = new float[1800];
    Arrays.fill(spo2, usual);
    Arrays.fill(spo2, 640, 655, nadir);
    assertThat(events(minutes(flow(600, 630, gain), spo2))).hasSize(expected);
  }

  @Property(tries = 40, seed = "1")
  void eventsDoNotDependOnHowTheSignalIsCut(
      @ForAll long seed,
      @ForAll AirflowMethod.Rule rule,
      @ForAll AirflowMethod.Demodulator demodulator,
      @ForAll FlowSensor sensor) {
    Random random = new Random(seed);
    Samples flow =
        Night.of(seed, new double[] {1, 12.8, 25, 100}[random.nextInt(4)], 30, 15, 90).span.flow();
    for (int gap = 0; gap < 4; gap++) {
      int from = random.nextInt(1700_000);
      Arrays.fill(
          flow.values(),
          flow.position(from),
          flow.position(from + random.nextInt(6000)),
          Samples.MISSING);
    }
    float[] spo2 = new float[1800];
    int stuckFrom = random.nextBoolean() ? spo2.length : random.nextInt(600);
    for (int i = 0; i < spo2.length; i++) {
      spo2[i] = i / 100 == 2 ? 0 : (float) (94 + 2 * Math.sin(Math.min(i, stuckFrom) / 20.0));
    }
    AirflowSpan whole = new AirflowSpan(flow, spo2);
    AirflowMethod method = new AirflowMethod(rule, demodulator);

    List<AirflowMinute> cut = new ArrayList<>();
    AirflowDetector detector = new AirflowDetector(method, sensor);
    for (long from = 0, to; from < whole.endMillis(); from = to) {
      to =
          Math.min(
              whole.endMillis(), from + 1 + random.nextInt(random.nextBoolean() ? 3000 : 200_000));
      detector.accept(whole.slice(from, to), cut);
      Packer state = new Packer();
      detector.save(state);
      detector = new AirflowDetector(AirflowMethod.DEFAULT);
      detector.restore(new Unpacker(state.toBytes()));
    }
    detector.finish(cut);

    assertThat(cut).hasSize(30).isEqualTo(new AirflowDetector(method, sensor).run(List.of(whole)));
  }

  @Property(tries = 30, seed = "1")
  void bothMediansAreThoseOfASortedWindow(@ForAll long seed, @ForAll boolean recursive) {
    Random random = new Random(seed);
    int size = 2 * random.nextInt(1, 30) + 1;
    SlidingMedian median = new SlidingMedian(size);
    float[] series = new float[size + 300];
    for (int i = size; i < series.length; i++) {
      series[i] = random.nextInt(-20, 40);
      float[] window = Arrays.copyOfRange(series, i + 1 - size, i + 1);
      Arrays.sort(window);
      assertThat(recursive ? median.nextRecursive(series[i]) : median.next(series[i]))
          .isEqualTo(window[size / 2]);
      if (recursive) {
        series[i - size / 2] = window[size / 2];
      }
    }
  }

  @Test
  void theSeverestNightDoesNotDeafenIt() {
    // Two breaths between events, which come 96 times an hour. Some neighbours merge.
    Night night = Night.of(7, 25, 240, 6, 10);
    List<BreathingEvent> found = events(minutes(night.span.flow()));
    assertThat(
            night.events.stream()
                .filter(event -> found.stream().anyMatch(other -> overlap(event, other)))
                .count())
        .isGreaterThanOrEqualTo(Math.round(0.95 * night.events.size()));
    assertThat(found.size()).isCloseTo(night.events.size(), Percentage.withPercentage(20));
  }
}
