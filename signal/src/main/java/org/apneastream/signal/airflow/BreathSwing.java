package org.apneastream.signal.airflow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * The swing from breath to breath. A breath goes out and comes back, whereas a thermistor that the
 * air no longer reaches creeps one way and comes to rest. So a window swings by the lesser of its
 * largest rise and its largest fall, or by how far its end is from rest.
 */
final class BreathSwing {
  /** 10 s, from the last turn of a breath. */
  private static final int WINDOW_STEPS = 33;

  /** The creep takes up to 5 s, and the rest of the window is judged by its range. */
  private static final int REST_STEPS = 18;

  /** Under 1, since a slow sensor is still creeping a little by then. */
  private static final float REST_WEIGHT = 0.7f;

  private final int delaySteps;
  private final RecentValues levels = new RecentValues(WINDOW_STEPS);
  private final RecentValues swings;

  BreathSwing(int delaySteps) {
    this.delaySteps = delaySteps;
    swings = new RecentValues(delaySteps + 1);
  }

  /** Takes each step's level. Gives the least swing of the windows that hold the delayed step. */
  float next(float level) {
    levels.add(level);
    float least = level;
    float most = level;
    float rise = 0;
    float fall = 0;
    for (int i = 1; i < WINDOW_STEPS; i++) {
      float earlier = levels.ago(i);
      least = Math.min(least, earlier);
      most = Math.max(most, earlier);
      rise = Math.max(rise, most - earlier);
      fall = Math.max(fall, earlier - least);
    }
    swings.add(Math.max(Math.min(rise, fall), REST_WEIGHT * levels.range(REST_STEPS)));
    return swings.least(delaySteps + 1 - WINDOW_STEPS, WINDOW_STEPS);
  }

  void save(Packer state) {
    levels.save(state);
    swings.save(state);
  }

  void restore(Unpacker state) {
    levels.restore(state);
    swings.restore(state);
  }
}
