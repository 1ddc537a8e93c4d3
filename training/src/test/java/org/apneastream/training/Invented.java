package org.apneastream.training;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;

/** Invented nights, whose every second half hour is labelled apnea. */
public final class Invented {
  private Invented() {}

  /** The apnea shows in the intervals, or else in the amplitudes alone. */
  public static LabelledNight night(String patient, long seed, boolean inAmplitude) {
    Random random = new Random(seed);
    long end = 120 * Minutes.MILLIS;
    LongToDoubleFunction cycle = time -> (time / 1_800_000 % 2) * Math.sin(time / 8000.0);
    long[] times =
        LongStream.iterate(
                0,
                time -> time < end,
                time ->
                    time
                        + Math.round(
                            950
                                + (inAmplitude ? 0 : 80 * cycle.applyAsDouble(time))
                                + 25 * Math.sin(time / 640.0)
                                + 15 * random.nextGaussian()))
            .toArray();
    int[] amplitudes =
        Arrays.stream(times)
            .mapToInt(
                time ->
                    inAmplitude
                        ? (int)
                            (1000 + 100 * cycle.applyAsDouble(time) + 30 * random.nextGaussian())
                        : 0)
            .toArray();
    SortedMap<Integer, Boolean> apnea = new TreeMap<>();
    IntStream.range(0, 120).forEach(minute -> apnea.put(minute, minute / 30 % 2 == 1));
    return new LabelledNight(
        "invented",
        new Cohort.Member(patient, patient, null, Path.of(patient + ".txt")),
        new Beats(0, end, times, amplitudes),
        apnea);
  }
}
