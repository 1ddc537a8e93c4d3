package org.apneastream.console.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Sitting;
import org.apneastream.testing.Prerequisites;
import org.junit.jupiter.api.Test;

class FingerprintTest {
  private static final int SERIES = 25_000;

  /** A night's beats, as an ECG of 128 Hz would time them, in ms. */
  private static double[] beats(Random random) {
    double[] times = new double[SERIES];
    double time = 0;
    for (int i = 0; i < SERIES; i++) {
      time +=
          950 + 90 * Math.sin(time / 8000) + 30 * Math.sin(time / 640) + 15 * random.nextGaussian();
      times[i] = Math.round(time * 0.128) / 0.128;
    }
    return times;
  }

  private static Fingerprint ofIntervals(int from, IntToLongFunction interval) {
    return Fingerprint.of(IntStream.range(from, SERIES).mapToLong(interval).toArray(), new long[0])
        .orElseThrow();
  }

  private static long shared(Fingerprint one, Fingerprint other) {
    return one.passages().stream().filter(other.passages()::contains).count();
  }

  @Test
  void aCopyThatIsRoundedOtherwiseAndCutIsKnownAndAnotherNightIsNot() {
    Random random = new Random(1);
    List<Fingerprint> others = new ArrayList<>();
    for (int night = 0; night < 50; night++) {
      double[] times = beats(random);
      Fingerprint stamped = ofIntervals(1, i -> Math.round(times[i]) - Math.round(times[i - 1]));
      Fingerprint listed = ofIntervals(2000, i -> Math.round(times[i] - times[i - 1]));

      assertThat(shared(stamped, listed)).isGreaterThanOrEqualTo(Fingerprint.TELLING_PASSAGES);
      assertThat(others).allMatch(other -> shared(stamped, other) < Fingerprint.TELLING_PASSAGES);
      others.add(stamped);
    }
  }

  /** Apnea-ECG has one recording as both c05 and c06, shifted. */
  @Test
  void aPublishedCopyIsKnownAndNoOtherRecordIs() throws Exception {
    List<Fingerprint> records = new ArrayList<>();
    for (String name : List.of("c05", "c06", "c07", "a01")) {
      Path header = Prerequisites.HERE.data("apnea-ecg").resolve(name + ".hea");
      records.add(Fingerprint.of(new Sitting(header).read(ReadOptions.DEFAULT)).orElseThrow());
    }

    assertThat(records.subList(1, 4))
        .extracting(other -> shared(records.get(0), other) >= Fingerprint.TELLING_PASSAGES)
        .containsExactly(true, false, false);
  }

  @Test
  void deadSensorsFilesAreNoCopiesOfEachOther() {
    assertThat(Fingerprint.of(new long[0], new long[SERIES])).isEmpty();
  }
}
