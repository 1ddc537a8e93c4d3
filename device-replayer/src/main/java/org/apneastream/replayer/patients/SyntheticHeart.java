package org.apneastream.replayer.patients;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apneastream.signal.stages.Beats;

/**
 * Heartbeats whose timing and RS amplitude swing with breathing and, during runs of apnea, with
 * each event. A beat is a regular tick moved by the sum of these swings, so it follows from its
 * number alone and a night takes no memory.
 *
 * @param eventMillis from one apnea to the next in a run
 * @param apneaShare of the time that runs take
 */
record SyntheticHeart(
    long seed, float intervalMillis, float rsMicrovolts, float eventMillis, float apneaShare)
    implements Heart {
  private static final double BREATH_MILLIS = 4100;
  private static final double DRIFT_MILLIS = 437_000;

  /** Each sleep cycle has room for so many events, and has one run of them. */
  private static final int CYCLE_EVENTS = 100;

  // How much each swing stretches an interval, at most.
  private static final double EVENT_SWING = 0.09;
  private static final double BREATH_SWING = 0.038;
  private static final double DRIFT_SWING = 0.025;
  private static final double JITTER_MILLIS = 16;

  /** No beat is later than its tick by more. */
  private static final double MOST_DELAY_MILLIS = 6000;

  static SyntheticHeart awake(SplittableRandom random) {
    return new SyntheticHeart(
        random.nextLong(), (float) random.nextDouble(680, 850), 1200, 60_000, 0);
  }

  @Override
  public Beats beats(long fromMillis, long toMillis) {
    long beat = Math.max(0, (long) ((fromMillis - MOST_DELAY_MILLIS) / intervalMillis));
    int most = (int) ((toMillis - fromMillis + MOST_DELAY_MILLIS) / intervalMillis) + 2;
    long[] times = new long[most];
    int[] amplitudes = new int[most];
    int count = 0;
    double eventsPerMilli = 1.0 / eventMillis;
    int slot = -1;
    boolean apnea = false;
    for (; beat * (double) intervalMillis < toMillis; beat++) {
      double tick = beat * (double) intervalMillis;
      double events = tick * eventsPerMilli;
      if ((int) events != slot) {
        slot = (int) events;
        apnea = holdsEvent(slot);
      }
      double breath = Sine.ofTurns(tick * (1 / BREATH_MILLIS));
      double delay = delay(DRIFT_SWING, DRIFT_MILLIS, 1 + Sine.ofTurns(tick * (1 / DRIFT_MILLIS)));
      double swell = 0;
      if (apnea) {
        // Breathing stops while the heart slows, and returns with the arousal that speeds it up.
        swell = Sine.ofTurns(events);
        breath *= Math.max(0, Math.min(1, 1 - 3 * swell));
        delay += delay(EVENT_SWING, eventMillis, 1 - Sine.ofTurns(events + 0.25));
      }
      float noise = Seeds.uniform(seed, beat);
      long time =
          (long)
              (tick
                  + delay
                  + delay(BREATH_SWING, BREATH_MILLIS, 1 + breath)
                  + JITTER_MILLIS * noise);
      if (time >= fromMillis && time < toMillis) {
        times[count] = time;
        amplitudes[count++] =
            (int) (rsMicrovolts * (1 + 0.06 * breath + 0.1 * swell + 0.03 * noise));
      }
    }
    return new Beats(
        fromMillis, toMillis, Arrays.copyOf(times, count), Arrays.copyOf(amplitudes, count));
  }

  /** A swing of the intervals adds up to one of the times, a quarter of a period later. */
  private static double delay(double swing, double periodMillis, double fromZeroToTwo) {
    return swing * periodMillis * (1 / (2 * Math.PI)) * fromZeroToTwo;
  }

  private boolean holdsEvent(int slot) {
    long cycle = slot / CYCLE_EVENTS;
    int length =
        Math.min(CYCLE_EVENTS, (int) (apneaShare * CYCLE_EVENTS + Seeds.uniform(~seed, 2 * cycle)));
    int first = (int) ((CYCLE_EVENTS - length + 1) * Seeds.uniform(~seed, 2 * cycle + 1));
    return slot % CYCLE_EVENTS >= first && slot % CYCLE_EVENTS < first + length;
  }

  int eventsBefore(long millis) {
    int events = 0;
    for (int slot = 0; slot < millis / eventMillis; slot++) {
      events += holdsEvent(slot) ? 1 : 0;
    }
    return events;
  }
}
