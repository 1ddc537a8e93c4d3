package org.apneastream.training;

import java.util.Arrays;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apneastream.signal.stages.Beats;

/** What a wearable's beat detector does to a recording. */
public final class Faults {
  private Faults() {}

  /** Misses this share of the beats, and adds as many at random times. */
  public static Beats missedAndExtra(Beats beats, double share, Random random) {
    long[] times = beats.timesMillis().clone();
    for (int i = 0; i < times.length; i++) {
      if (random.nextDouble() < share) {
        times[i] =
            beats.startMillis()
                + (long) (random.nextDouble() * (beats.endMillis() - beats.startMillis()));
      }
    }
    return at(beats, times);
  }

  /** Moves each beat by normal noise with this standard deviation, and all by the shift. */
  public static Beats moved(Beats beats, double jitterMillis, long shiftMillis, Random random) {
    return at(
        beats,
        Arrays.stream(beats.timesMillis())
            .map(time -> time + shiftMillis + Math.round(jitterMillis * random.nextGaussian()))
            .toArray());
  }

  private static Beats at(Beats beats, long[] times) {
    SortedMap<Long, Integer> amplitudes = new TreeMap<>();
    for (int i = 0; i < times.length; i++) {
      if (times[i] >= beats.startMillis() && times[i] < beats.endMillis()) {
        amplitudes.put(times[i], beats.rsMicrovolts()[i]);
      }
    }
    return new Beats(
        beats.startMillis(),
        beats.endMillis(),
        amplitudes.keySet().stream().mapToLong(time -> time).toArray(),
        amplitudes.values().stream().mapToInt(amplitude -> amplitude).toArray());
  }
}
