package org.apneastream.signal.airflow;

import java.util.ArrayList;
import java.util.List;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Minutes;

/** Counts each minute's waves, and judges from the minutes about one whether they are breaths. */
final class BreathTally {
  /** To either side: as far ahead as the scoresheet waits. */
  private static final int REACH_MINUTES = 2;

  /** Real breathing has about 0.85, or 0.7 amid severe apnea. Noise has about 0.3. */
  private static final float LEAST_EVEN_SHARE = 0.45f;

  /** Each breath is timed twice. */
  private static final int FEWEST_EVEN = 8;

  /**
   * A minute weighs as no more than these, so that the many waves of noise do not spoil its
   * neighbours.
   */
  private static final float MOST_WAVES = 24;

  private record Count(int minute, int waves, int even) {}

  private List<Count> counts = new ArrayList<>();

  /**
   * Takes waves in the order of time. An even one is like a breath, and like the wave before it.
   */
  void add(long millis, boolean even) {
    int minute = (int) (millis / Minutes.MILLIS);
    Count count =
        !counts.isEmpty() && counts.get(counts.size() - 1).minute == minute
            ? counts.remove(counts.size() - 1)
            : new Count(minute, 0, 0);
    counts.add(new Count(minute, count.waves + 1, count.even + (even ? 1 : 0)));
  }

  /** Takes each minute in turn. */
  boolean breathes(int minute) {
    counts.removeIf(count -> count.minute < minute - REACH_MINUTES);
    float waves = 0;
    float even = 0;
    // Slow drift has too few waves to outweigh the breaths beside it. A pause lies between breaths.
    boolean before = false;
    boolean after = false;
    for (Count count : counts) {
      if (count.minute <= minute + REACH_MINUTES) {
        float weight = Math.min(1, MOST_WAVES / count.waves);
        waves += weight * count.waves;
        even += weight * count.even;
        before |= count.even > 0 && count.minute <= minute;
        after |= count.even > 0 && count.minute >= minute;
      }
    }
    return before && after && even >= FEWEST_EVEN && even >= LEAST_EVEN_SHARE * waves;
  }

  void save(Packer state) {
    state.list(
        counts, (count, out) -> out.number(count.minute).number(count.waves).number(count.even));
  }

  void restore(Unpacker state) {
    counts = state.list(in -> new Count(in.integer(), in.integer(), in.integer()));
  }
}
