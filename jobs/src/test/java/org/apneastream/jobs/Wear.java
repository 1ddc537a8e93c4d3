package org.apneastream.jobs;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Samples;

/** Builds an invented recording from spells of sleep and waking. */
final class Wear {
  private final String patient;
  private final Instant start;
  private final Random random = new Random(1);
  private final LongStream.Builder times = LongStream.builder();
  private long nextBeat = 400;
  private long end;

  private Wear(String patient, Instant start) {
    this.patient = patient;
    this.start = start;
  }

  /** Begins at this local time, in the night of {@link Sleeper#FIRST_BEDTIME}. */
  static Wear from(String patient, String time) {
    LocalTime local = LocalTime.parse(time);
    LocalDate night = NightClock.nightOf(Sleeper.FIRST_BEDTIME, Sleeper.ZONE);
    return new Wear(
        patient,
        night
            .plusDays(local.isBefore(LocalTime.NOON) ? 1 : 0)
            .atTime(local)
            .atZone(Sleeper.ZONE)
            .toInstant());
  }

  /** At 63 beats a minute. With apnea, the rate swings every 50 seconds throughout. */
  Wear asleep(int minutes, boolean apnea) {
    return spell(
        minutes,
        time -> 950 + (apnea ? 90 * Math.sin(time / 8000.0) : 0) + 30 * Math.sin(time / 640.0));
  }

  /** At about 86, and wandering from minute to minute. */
  Wear awake(int minutes) {
    return spell(
        minutes,
        time ->
            700
                + 45 * Math.sin(time / 41_000.0)
                + 40 * Math.sin(time / 97_000.0)
                + 15 * Math.sin(time / 500.0));
  }

  private Wear spell(int minutes, LongToDoubleFunction interval) {
    end += minutes * Minutes.MILLIS;
    while (nextBeat < end) {
      times.add(nextBeat);
      nextBeat += Math.round(interval.applyAsDouble(nextBeat) + 10 * random.nextGaussian());
    }
    return this;
  }

  Sleeper sleeper() {
    return new Sleeper(patient, "inyu", start, new Beats(0, end, times.build().toArray()));
  }

  /**
   * Breathing at 10 Hz for as long as the recording lasts, with an apnea of 30 s every so many
   * seconds.
   */
  static AirflowSpan airflow(Sleeper sleeper, int everySeconds) {
    long end = sleeper.beats().endMillis();
    short[] values = new short[(int) (end / 100)];
    for (int i = 0; i < values.length; i++) {
      int untilNext = everySeconds - i / 10 % everySeconds;
      values[i] =
          (short) (untilNext > 30 && untilNext <= 60 ? 0 : 1000 * Math.sin(i * Math.PI / 20));
    }
    return new AirflowSpan(new Samples(0, end, 10, 1, values), new float[0]);
  }
}
