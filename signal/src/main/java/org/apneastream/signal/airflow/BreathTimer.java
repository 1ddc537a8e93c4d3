package org.apneastream.signal.airflow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * Times the waves of a run at each turn, and tells a {@link BreathTally} whether each lasted about
 * as long as the one before. Breaths mostly do, and the waves of noise and drift mostly do not.
 */
final class BreathTimer {
  /** 40 breaths a minute, and a little under 6. */
  private static final int SHORTEST_SAMPLES = 3 * Envelope.HERTZ / 2;

  private static final int LONGEST_SAMPLES = 11 * Envelope.HERTZ;

  /** The most that the longer of two even waves is of the shorter. */
  private static final float ALIKE = 1.25f;

  /** A turn comes back by so many times the band's root mean square. A sine swings by 2.8. */
  private static final float TURN = 1.2f;

  /** Of the power. A pulse wave or an ECG has most of it above the band. */
  private static final float LEAST_SHARE = 0.5f;

  /** Of the power that averaging to 20 Hz took out. Less may be an alias of mains hum. */
  private static final float LEAST_SHARE_OF_FAST = 0.01f;

  private final BreathTally tally;
  private float fastPower;
  private boolean rising;
  private float extreme;
  private int sinceTurn;

  /** In samples: the half wave before this one, and the last wave up and down that was no pause. */
  private int lastHalf;

  private final int[] lastWaves = new int[2];

  BreathTimer(BreathTally tally) {
    this.tally = tally;
  }

  /** The variance is that of the inputs within this sample. */
  void add(long sample, BreathingBand filter, float variance) {
    fastPower += BreathingBand.FORGETTING * (variance + 1e-6f - fastPower);
    sinceTurn = Math.min(sinceTurn + 1, 10 * LONGEST_SAMPLES);
    float back = rising ? extreme - filter.band : filter.band - extreme;
    if (back < 0) {
      extreme = filter.band;
    } else if (back * back > TURN * TURN * filter.bandPower()) {
      extreme = filter.band;
      rising = !rising;
      turn(
          sample,
          filter.holds(LEAST_SHARE) && filter.bandPower() > LEAST_SHARE_OF_FAST * fastPower);
    }
  }

  private void turn(long sample, boolean inBand) {
    int wave = lastHalf + sinceTurn;
    lastHalf = sinceTurn;
    sinceTurn = 0;
    int last = lastWaves[rising ? 1 : 0];
    if (wave > LONGEST_SAMPLES && wave > 2 * last && last > 0) {
      // A pause, such as an apnea, says nothing either way.
      return;
    }
    lastWaves[rising ? 1 : 0] = wave;
    tally.add(
        sample * Envelope.SAMPLE_MILLIS,
        inBand
            && wave >= SHORTEST_SAMPLES
            && wave <= LONGEST_SAMPLES
            && Math.max(wave, last) <= ALIKE * Math.min(wave, last));
  }

  void save(Packer state) {
    state.real(fastPower).flag(rising).real(extreme);
    state.number(sinceTurn).number(lastHalf).number(lastWaves[0]).number(lastWaves[1]);
  }

  void restore(Unpacker state) {
    fastPower = state.real();
    rising = state.flag();
    extreme = state.real();
    sinceTurn = state.integer();
    lastHalf = state.integer();
    lastWaves[0] = state.integer();
    lastWaves[1] = state.integer();
  }
}
