package org.apneastream.replayer.patients;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;

/**
 * Heartbeats that swing with breathing and, during runs of apnea, slow and race with each event.
 * They are made as they are asked for, so a night takes no memory.
 */
final class SyntheticSleep implements Sleep {
  private static final double BREATH_SECONDS = 4;
  private static final double MEAN_RUN_MINUTES = 25;

  private final double restingMillis;
  private final double eventSeconds;
  private final double apneaShare;
  private final SplittableRandom random;
  private final long durationMillis;

  private long nextBeatMillis;
  private long runEndMillis;
  private boolean apnea = true;
  private double drift;

  SyntheticSleep(
      double restingMillis, double eventSeconds, double apneaShare, SplittableRandom random) {
    this.restingMillis = restingMillis;
    this.eventSeconds = eventSeconds;
    this.apneaShare = apneaShare;
    this.random = random;
    durationMillis = random.nextInt(360, 510) * Minutes.MILLIS;
  }

  @Override
  public String name() {
    return "sleep";
  }

  @Override
  public long durationMillis() {
    return durationMillis;
  }

  @Override
  public Beats beats(long fromMillis, long toMillis) {
    LongStream.Builder times = LongStream.builder();
    while (nextBeatMillis < toMillis) {
      times.add(nextBeatMillis);
      nextBeatMillis += nextIntervalMillis();
    }
    return new Beats(fromMillis, toMillis, times.build().toArray());
  }

  private long nextIntervalMillis() {
    if (nextBeatMillis >= runEndMillis) {
      apnea = !apnea;
      double meanMinutes =
          apnea ? MEAN_RUN_MINUTES : MEAN_RUN_MINUTES * (1 - apneaShare) / apneaShare;
      runEndMillis =
          nextBeatMillis
              + (long)
                  (meanMinutes
                      * Minutes.MILLIS
                      * random.nextDouble(runEndMillis == 0 ? 0 : 0.5, 1.5));
    }
    double seconds = nextBeatMillis / 1000.0;
    double breath = StrictMath.sin(2 * Math.PI * seconds / BREATH_SECONDS);
    double event = StrictMath.sin(2 * Math.PI * seconds / eventSeconds);
    drift = 0.98 * drift + random.nextDouble(-0.005, 0.005);
    // Breathing stops while the heart slows, and returns with the arousal that speeds it up.
    double swing = apnea ? 0.09 * event + (event < 0 ? 0.035 * breath : 0) : 0.035 * breath;
    return Math.round(restingMillis * (1 + swing + drift + random.nextDouble(-0.015, 0.015)));
  }
}
