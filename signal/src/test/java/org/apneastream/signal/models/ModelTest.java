package org.apneastream.signal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private static final String JSON = Model.shipped("surrel2018").json();

  @Test
  void idFollowsFromTheContentNotTheLayout() {
    String id = Model.parse(JSON).id();
    assertThat(Model.parse(JSON.replace("\n", "\r\n\t")).id()).isEqualTo(id);
    assertThat(Model.parse(JSON.replace("2.54", "2.55")).id())
        .isNotEqualTo(id)
        .startsWith("surrel2018@");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2.54 | 0 | tau is 0",
        "2.54 | 1e999 | tau is Infinity",
        "2.54 | null | method.tau: missing",
        "2.54 | NaN | not valid JSON at line",
        "\"tau\" | \"tao\" | method.tau: missing",
        ": 13, | : 12, | must be odd",
        "\"format\" : 1 | \"format\" : 9 | has format 9",
        "\"kind\" : \"surrel2018\" | \"kind\" : \"java.io.File\" | \"kind\" must be one of"
      })
  void aFaultIsRefusedWithItsField(String sound, String faulty, String message) {
    assertThatThrownBy(() -> Model.parse(JSON.replace(sound, faulty)))
        .isInstanceOf(BadModelException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "[]", "{}", "{\"format\":1}", "[[[[[[[[[[[[[[[[[[[[[[[["})
  void whatIsNoModelIsRefused(String text) {
    assertThatThrownBy(() -> Model.parse(text)).isInstanceOf(BadModelException.class);
  }

  @Property(tries = 30, seed = "1")
  void aSaveAndRestoreAtAnyCutChangesNoScore(@ForAll long seed) {
    Random random = new Random(seed);
    Beats all = beats(random);
    List<Beats> pieces = new ArrayList<>();
    for (long from = all.startMillis(); from < all.endMillis(); ) {
      long to = Math.min(all.endMillis(), from + 1 + (long) Math.exp(random.nextDouble(6, 14)));
      pieces.add(all.slice(from, to));
      from = to;
    }
    for (Method method : methods()) {
      List<MinuteScores> cut =
          restoring(
              method::smoothing,
              restoring(method::bandEnergy, restoring(method::outliers, pieces)));
      assertThat(cut.stream().map(method::margin)).containsExactlyElementsOf(method.margins(all));
      assertThat(cut)
          .extracting(MinuteScores::minute)
          .containsExactlyElementsOf(
              IntStream.range(
                      Minutes.firstFrom(all.startMillis()), Minutes.firstFrom(all.endMillis()))
                  .boxed()
                  .toList());
    }
  }

  /** Up to an hour, with dropouts, false beats, and spells without breathing. */
  private static Beats beats(Random random) {
    long start = random.nextBoolean() ? 0 : random.nextLong(600_000);
    long end = start + 1 + random.nextLong(3_600_000);
    long[] times =
        LongStream.iterate(
                start + random.nextInt(900),
                time -> time < end,
                time ->
                    time
                        + (random.nextInt(900) == 0
                            ? random.nextInt(1, 400_000)
                            : random.nextInt(50) == 0
                                ? random.nextInt(1, 2500)
                                : 850
                                    + random.nextInt(90)
                                    + Math.round(time / 900_000 % 2 * 60 * Math.sin(time / 640.0))))
            .toArray();
    return new Beats(start, end, times, random.ints(times.length, 0, 1500).toArray());
  }

  private static <I, O> List<O> restoring(Supplier<Stage<I, O>> stages, List<I> inputs) {
    List<O> out = new ArrayList<>();
    Stage<I, O> stage = stages.get();
    for (I input : inputs) {
      stage.accept(input, out);
      Packer state = new Packer();
      stage.save(state);
      stage = stages.get();
      stage.restore(new Unpacker(state.toBytes()));
    }
    stage.finish(out);
    return out;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(\"means\" : \\[) [^,]+, | $1 | means must have 109 numbers",
        "(\"deviations\" : \\[) [^,]+, | $1 0, | a number in deviations is 0",
        "(\"weights\" : \\[) \\[[^]]+], | $1 | rows in hidden is 108",
        "(\"weights\" : \\[) \\[[^]]+], | $1 null, | a row of weights must have",
        "(\"biases\" : \\[) [^,]+, | $1 1e60, | a number in biases is Infinity",
        "(\"curve\" : \\[) [^,]+, | $1 200, | must rise"
      })
  void aNetworkOfTheWrongShapeIsRefused(String sound, String faulty, String message) {
    assertThatThrownBy(
            () -> Model.parse(Model.shipped("filterbank").json().replaceFirst(sound, faulty)))
        .isInstanceOf(BadModelException.class)
        .hasMessageContaining(message);
  }

  @Property(tries = 30, seed = "2")
  void everyMinuteGetsAProbabilityWithinTwelveMinutes(@ForAll long seed) {
    Beats beats = beats(new Random(seed));
    for (Method method : methods()) {
      assertThat(method.margins(beats))
          .allMatch(minute -> minute.probability() >= 0 && minute.probability() <= 1);
      List<MinuteScores> soFar =
          unfinished(
              method.smoothing(),
              unfinished(method.bandEnergy(), unfinished(method.outliers(), List.of(beats))));
      assertThat(soFar)
          .hasSizeGreaterThanOrEqualTo(
              (int) (beats.endMillis() / Minutes.MILLIS)
                  - Minutes.firstFrom(beats.startMillis())
                  - 12);
    }
  }

  @Test
  void theDefaultModelsStagesHoldLittle() {
    Random random = new Random(1);
    Beats night =
        new Beats(
            0,
            3_600_000,
            LongStream.iterate(0, time -> time < 3_600_000, time -> time + 800 + random.nextInt(60))
                .toArray());
    Method method = Model.standard().method();
    var outliers = method.outliers();
    var bands = method.bandEnergy();
    var smoothing = method.smoothing();
    unfinished(smoothing, unfinished(bands, unfinished(outliers, List.of(night))));

    Packer state = new Packer();
    Stream.of(outliers, bands, smoothing).forEach(stage -> stage.save(state));
    assertThat(state.toBytes().length).isLessThan(1400);
  }

  private static <I, O> List<O> unfinished(Stage<I, O> stage, List<I> inputs) {
    List<O> out = new ArrayList<>();
    inputs.forEach(input -> stage.accept(input, out));
    return out;
  }

  private static List<Method> methods() {
    return Model.SHIPPED.stream()
        .map(Model::shipped)
        .flatMap(model -> Stream.of(model.method(), model.correcting().method()))
        .toList();
  }
}
