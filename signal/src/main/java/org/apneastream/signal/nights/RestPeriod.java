package org.apneastream.signal.nights;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;

/**
 * Finds a night's main rest period: the run of minutes that scores most, where a still minute gains
 * one and an active minute loses two. It therefore spans a trip to the bathroom, but not the hours
 * between a nap and bedtime.
 */
public final class RestPeriod {
  private static final int ACTIVE_LOSS = 2;

  /** What lies before or after the period stays in with fewer, as when a device is worn to bed. */
  private static final int FEWEST_ACTIVE_MINUTES = 30;

  private RestPeriod() {}

  /** Takes the night in order, and returns it with the rest of its day as {@link Quality#WAKE}. */
  public static List<MinuteMargin> mark(List<MinuteMargin> night, BitSet active) {
    if (active.cardinality() < FEWEST_ACTIVE_MINUTES) {
      return night;
    }
    int best = 0;
    int bestFrom = 0;
    int bestTo = 0;
    int score = 0;
    int from = 0;
    for (int i = 0; i < night.size(); i++) {
      MinuteMargin minute = night.get(i);
      // A device that lies on a table is still, but hears no heart.
      score += active.get(minute.minute()) ? -ACTIVE_LOSS : minute.quality().hasHeartbeat() ? 1 : 0;
      if (score <= 0) {
        score = 0;
        from = i + 1;
      } else if (score > best) {
        best = score;
        bestFrom = from;
        bestTo = i + 1;
      }
    }
    List<MinuteMargin> marked = new ArrayList<>(night);
    for (List<MinuteMargin> side :
        List.of(marked.subList(0, bestFrom), marked.subList(bestTo, marked.size()))) {
      if (side.stream().filter(minute -> active.get(minute.minute())).count()
          >= FEWEST_ACTIVE_MINUTES) {
        side.replaceAll(minute -> minute.withQuality(Quality.WAKE));
      }
    }
    return marked;
  }
}
