package org.apneastream.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.airflow.AirflowDetector;
import org.apneastream.signal.airflow.AirflowMethod;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.stages.Quality;
import org.apneastream.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No other signal yields a scorable minute, in any layout and whatever column is named. */
class OtherSignalsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 6);
  private static final int ROWS = 2500;
  private static final long UNIX_MILLIS = 1_741_991_400_000L;

  enum Other {
    PULSE_RATE("HR [bpm]|heart_rate|Pulse", 1, 1, 0.5),
    PPG("PPG|pleth|ppg_green|BVP", 25, 64, 125),
    ACCELEROMETER("acc_z|Z [mg]|Accel Z", 1, 25, 100),
    MAGNETOMETER("Mag_X (local_flux)|magnetic flux|mag z", 1, 10, 50),
    BELT("Thorax|Abdomen|respiration belt|Chest", 1, 10, 25),
    OXIMETER("SpO2|Oxygen Level", 0.25, 1, 1),
    TEMPERATURE("temp|Skin temperature|Body thermistor", 1, 4, 4),
    EEG("EEG Fpz-Cz|EEG C3", 100, 128, 200),
    EDA("EDA|GSR|conductance", 1, 4, 32),
    BAROMETER("barometer|Air pressure (hPa)", 1, 1, 10),
    BATTERY("Battery (mV)|battery", 1, 1, 2),
    COUNTER("counter|nSeq", 1, 100, 250),
    STAMPS("received time|sensor timestamp", 1, 1, 2),
    NOISE("noise|value|AUX", 1, 25, 200);

    private final String headings;

    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] rates;

    Other(String headings, double... rates) {
      this.headings = headings;
      this.rates = rates;
    }

    /** For each sample's second in turn. Most have the size of intervals, in ms or in s. */
    DoubleUnaryOperator signal(Random random, double hertz) {
      double size = random.nextBoolean() ? random.nextDouble(0.5, 1.5) : random.nextInt(500, 2000);
      double[] level = {0};
      DoubleUnaryOperator wander =
          second -> {
            level[0] += -level[0] / (60 * hertz) + random.nextGaussian() / Math.sqrt(30 * hertz);
            return level[0];
          };
      return switch (this) {
        case PULSE_RATE ->
            second -> Math.rint(61 + 3 * wander.applyAsDouble(second) + Body.breath(second));
        case PPG ->
            second -> size * (1 + 0.2 * Body.pulseWave(second) + 0.002 * random.nextGaussian());
        case ACCELEROMETER ->
            second -> size * (1 + 0.004 * random.nextGaussian() + (second % 400 < 200 ? 0 : 0.1));
        case MAGNETOMETER, EDA ->
            second ->
                size * (1 + 0.05 * wander.applyAsDouble(second) + 0.001 * random.nextGaussian());
        case BELT ->
            second -> size * (1 + 0.2 * Body.breath(second) + 0.002 * random.nextGaussian());
        case OXIMETER -> second -> Math.rint(95 + wander.applyAsDouble(second));
        case TEMPERATURE -> second -> 33 + 0.3 * wander.applyAsDouble(second);
        case EEG ->
            second ->
                20 * Math.sin(63 * second)
                    + 30 * wander.applyAsDouble(second)
                    + 10 * random.nextGaussian();
        case BAROMETER -> second -> 1005 + 0.1 * wander.applyAsDouble(second);
        case BATTERY -> second -> Math.rint(2900 - second / 100 + random.nextGaussian());
        case COUNTER -> second -> Math.rint(second * hertz) % (size < 2 ? 256 : 1024);
        case STAMPS -> second -> Math.rint(1000 * second + 15 * random.nextGaussian()) + 5000;
        case NOISE -> second -> size * (1 + 0.05 * random.nextGaussian());
      };
    }
  }

  private static String stamp(int form, double second) {
    long millis = Math.round(1000 * second);
    return switch (form) {
      case 0 -> Double.toString(millis / 1e3);
      case 1 -> Long.toString(UNIX_MILLIS + millis);
      default -> Instant.ofEpochMilli(UNIX_MILLIS + millis).toString();
    };
  }

  private static String table(Other other, boolean headed, double hertz, Random random) {
    String[] headings = other.headings.split("\\|", -1);
    String heading = headings[random.nextInt(headings.length)];
    String between = List.of(",", ";", "\t").get(random.nextInt(3));
    int stamps = random.nextInt(5);
    int copies = random.nextInt(4) == 0 ? 3 : 1;
    double jitter = random.nextBoolean() ? 0.03 / hertz : 0;
    StringBuilder text =
        new StringBuilder(random.nextInt(3) == 0 ? "# Sampling rate: " + hertz + " Hz\n" : "");
    if (headed) {
      text.append(stamps < 3 ? "time" + between : "")
          .append((heading + between).repeat(copies - 1))
          .append(heading)
          .append('\n');
    }
    DoubleUnaryOperator signal = other.signal(random, hertz);
    for (int i = 0; i < ROWS; i++) {
      text.append(
          stamps < 3 ? stamp(stamps, i / hertz + random.nextDouble() * jitter) + between : "");
      for (int copy = 0; copy < copies; copy++) {
        double value = signal.applyAsDouble(i / hertz);
        text.append(copy > 0 ? between : "")
            .append(
                value == Math.rint(value)
                    ? Long.toString((long) value)
                    : Double.toString(Math.rint(1e4 * value) / 1e4));
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static long scorableMinutes(Path file, ReadOptions options) {
    try {
      Recording recording = RecordingFiles.read(file, options);
      return recording.airflow() == null
          ? Model.standard().method().margins(recording.beats()).stream()
              .filter(minute -> minute.quality() == Quality.OK)
              .count()
          : new AirflowDetector(AirflowMethod.DEFAULT, recording.flowSensor())
              .run(List.of(recording.trace().read(0, recording.endMillis()))).stream()
                  .filter(AirflowMinute::scorable)
                  .count();
    } catch (BadFileException refusal) {
      return 0;
    }
  }

  @Test
  void realNightsAreStillReadAsABareColumn(@TempDir Path folder) throws Exception {
    for (Path night : RecordingFiles.in(Prerequisites.HERE.data("hugcdn2014"))) {
      long[] times = RecordingFiles.read(night).beats().timesMillis();
      List<String> intervals =
          IntStream.rangeClosed(1, 6000)
              .mapToObj(i -> Long.toString(times[i] - times[i - 1]))
              .toList();
      assertThat(
              RecordingFiles.read(
                      Files.write(folder.resolve(RecordingFiles.name(night) + ".txt"), intervals))
                  .beats()
                  .count())
          .isEqualTo(6001);
    }
  }

  @ParameterizedTest
  @EnumSource
  void noneYieldsAScorableMinute(Other other, @TempDir Path folder) throws Exception {
    List<String> scored = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(1000L * seed + other.name().hashCode());
      double hertz = other.rates[random.nextInt(other.rates.length)];
      boolean headed = random.nextBoolean();
      String text = table(other, headed, hertz, random);
      Path file = Files.writeString(folder.resolve("night.csv"), text);
      String column = Integer.toString(random.nextInt(1, 3));
      List<ReadOptions> options =
          new ArrayList<>(
              List.of(
                  ReadOptions.DEFAULT,
                  new ReadOptions(
                      column, null, null, random.nextBoolean() ? hertz : null, warning -> {})));
      // Without a heading, nothing tells a belt's breathing from a thermistor's.
      if (headed || other != Other.BELT) {
        options.add(new ReadOptions(null, column, null, hertz, warning -> {}));
      }
      for (ReadOptions option : options) {
        if (scorableMinutes(file, option) > 0) {
          scored.add(
              "%nseed %s, %s Hz, channel %s, flow %s: %s"
                  .formatted(
                      seed,
                      hertz,
                      option.channel(),
                      option.flow(),
                      text.substring(0, 70).replace('\n', '~')));
        }
      }
    }
    assertThat(scored).isEmpty();
  }
}
