package org.apneastream.signal.outliers;

import java.util.Arrays;
import java.util.List;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Quality;
import org.apneastream.signal.stages.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Gives each minute the RR intervals and RS amplitudes of the five minutes centred on it, less the
 * outliers of each. A stretch yields every minute that begins within it.
 */
public final class BeatWindows implements Stage<Beats, CleanMinute> {
  private static final int MINUTES_EACH_SIDE = 2;
  private static final long SHORTEST_PLAUSIBLE_MILLIS = 300;
  private static final long LONGEST_PLAUSIBLE_MILLIS = 2200;

  private final double tau;
  private @Nullable Beats held;
  private int nextMinute;

  public BeatWindows(double tau) {
    this.tau = tau;
  }

  @Override
  public void accept(Beats input, List<CleanMinute> out) {
    if (held == null) {
      nextMinute = Minutes.firstFrom(input.startMillis());
    }
    Beats beats = held == null ? input : held.followedBy(input);
    while (windowEnd() <= beats.endMillis()) {
      out.add(next(beats));
    }
    // The beat before the next window begins that window's first interval.
    int first = beats.indexFrom(windowStart()) - 1;
    held = first <= 0 ? beats : beats.slice(beats.timesMillis()[first], beats.endMillis());
  }

  @Override
  public void finish(List<CleanMinute> out) {
    while (held != null && nextMinute * Minutes.MILLIS < held.endMillis()) {
      out.add(next(held));
    }
  }

  private long windowStart() {
    return (nextMinute - MINUTES_EACH_SIDE) * Minutes.MILLIS;
  }

  private long windowEnd() {
    return (nextMinute + 1 + MINUTES_EACH_SIDE) * Minutes.MILLIS;
  }

  private CleanMinute next(Beats beats) {
    int from = beats.indexFrom(windowStart());
    int to = beats.indexFrom(windowEnd());
    long minuteStart = nextMinute * Minutes.MILLIS;
    long[] times = beats.timesMillis();
    float[] rr = new float[Math.max(0, to - Math.max(from, 1))];
    long coveredMillis = 0;
    for (int i = to - rr.length, k = 0; i < to; i++, k++) {
      long interval = times[i] - times[i - 1];
      rr[k] = (float) interval;
      if (interval >= SHORTEST_PLAUSIBLE_MILLIS && interval <= LONGEST_PLAUSIBLE_MILLIS) {
        coveredMillis +=
            Math.max(
                0,
                Math.min(times[i], minuteStart + Minutes.MILLIS)
                    - Math.max(times[i - 1], minuteStart));
      }
    }
    return new CleanMinute(
        nextMinute++,
        2 * coveredMillis >= Minutes.MILLIS ? Quality.OK : Quality.GAP,
        ThompsonTau.survivors(rr, tau),
        ThompsonTau.survivors(knownAmplitudes(beats, from, to), tau));
  }

  private static float[] knownAmplitudes(Beats beats, int from, int to) {
    float[] known = new float[to - from];
    int count = 0;
    for (int i = from; i < to; i++) {
      if (beats.rsMicrovolts()[i] != 0) {
        known[count++] = beats.rsMicrovolts()[i];
      }
    }
    return Arrays.copyOf(known, count);
  }

  @Override
  public void save(Packer state) {
    state.number(nextMinute).optional(held, Beats::pack);
  }

  @Override
  public void restore(Unpacker state) {
    nextMinute = state.integer();
    held = state.optional(Beats::unpack);
  }
}
