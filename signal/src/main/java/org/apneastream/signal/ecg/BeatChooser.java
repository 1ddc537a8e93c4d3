package org.apneastream.signal.ecg;

import java.util.ArrayList;
import java.util.List;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * Decides which waves are heartbeats. Each is weighed against the seconds before and after it, with
 * no threshold learnt from further back, so that noise leaves no trace once it is over.
 */
final class BeatChooser {
  private static final int REFRACTORY_MILLIS = 240;
  private static final int T_WAVE_MILLIS = 360;
  private static final int P_WAVE_MILLIS = 300;
  private static final int LONGEST_USUAL_MILLIS = 2000;
  private static final int SMALLEST_UNITS = 30 * FrontEnd.UNITS_PER_MICROVOLT;
  private static final double LEAST_CONTRAST = 1.5;

  // The share of an ordinary beat's strength that a wave needs, by its place in the rhythm.
  private static final double WHERE_DUE = 0.15;
  private static final double ELSEWHERE = 0.3;
  private static final double SURE = 0.6;

  private List<Wave> waves = new ArrayList<>();

  /** Index of the first wave that has not been judged. */
  private int next;

  private @Nullable Wave lastBeat;
  private float usualMillis = 800;

  /** From -1, where beats point down, to 1. */
  private float leaning;

  /** It changes only on a clear leaning, since each change shifts R within the complex. */
  private boolean inverted;

  void add(Wave wave) {
    waves.add(wave);
  }

  /** Judges the waves before this time. All within reach of them must have been added. */
  void judgeUntil(long millis, BeatList out) {
    for (; next < waves.size() && waves.get(next).millis() < millis; next++) {
      if (isBeat(waves.get(next))) {
        take(waves.get(next), out);
      }
    }
    int stale = 0;
    while (stale < next && waves.get(stale).millis() < millis - Neighbours.REACH_MILLIS) {
      stale++;
    }
    waves.subList(0, stale).clear();
    next -= stale;
  }

  private boolean isBeat(Wave wave) {
    long since = lastBeat == null ? Integer.MAX_VALUE : wave.millis() - lastBeat.millis();
    boolean tWave =
        lastBeat != null && since < T_WAVE_MILLIS && wave.steepness() < 0.5 * lastBeat.steepness();
    if (since < REFRACTORY_MILLIS
        || tWave
        || wave.contrast() < LEAST_CONTRAST
        || wave.up().height() + wave.down().height() < SMALLEST_UNITS) {
      return false;
    }
    Neighbours before = Neighbours.of(waves, next, -1);
    Neighbours after = Neighbours.of(waves, next, 1);
    if (!before.clear() && !after.clear()) {
      return false;
    }
    int one = (before.clear() ? before : after).level();
    int other = (after.clear() ? after : before).level();
    // The lower side follows a sudden change of gain; the higher guards the edge of a pause.
    double level = Math.max(Math.min(one, other), 0.5 * Math.max(one, other));
    return wave.strength() >= level * neededShare(wave, since, level);
  }

  private double neededShare(Wave wave, long sinceMillis, double level) {
    long untilMillis = Integer.MAX_VALUE;
    boolean outdone = false;
    for (Wave later : waves.subList(next + 1, waves.size())) {
      long ahead = later.millis() - wave.millis();
      boolean stronger = later.strength() > wave.strength();
      if ((ahead < REFRACTORY_MILLIS && stronger)
          || (ahead < P_WAVE_MILLIS && wave.steepness() < 0.7 * later.steepness())) {
        return Double.POSITIVE_INFINITY;
      }
      outdone |= stronger && ahead < usualMillis / 2;
      if (later.strength() >= SURE * level && ahead >= REFRACTORY_MILLIS) {
        untilMillis = ahead;
        break;
      }
    }
    double intervalsWithoutIt = (sinceMillis + untilMillis) / usualMillis;
    if (intervalsWithoutIt < 1.3) {
      return SURE;
    }
    boolean due =
        intervalsWithoutIt > 1.5
            && sinceMillis > 0.7 * usualMillis
            && sinceMillis < 1.4 * usualMillis;
    return due && !outdone && wave.contrast() >= 2.5 ? WHERE_DUE : ELSEWHERE;
  }

  private void take(Wave wave, BeatList out) {
    float own = wave.leaning();
    if (lastBeat == null || wave.millis() - lastBeat.millis() > Neighbours.REACH_MILLIS) {
      leaning = leaningAhead(wave);
      inverted = leaning < 0;
    } else {
      long interval = Math.min(wave.millis() - lastBeat.millis(), LONGEST_USUAL_MILLIS);
      usualMillis += (interval - usualMillis) / 5;
      leaning += (own - leaning) / 16;
      inverted = Math.abs(leaning) > 0.15 ? leaning < 0 : inverted;
    }
    // An ectopic beat may point the other way.
    Wave.Peak r = (Math.abs(own) > 0.5 ? own < 0 : inverted) ? wave.down() : wave.up();
    out.add(wave.millis() + r.offsetMillis(), r.depth() / FrontEnd.UNITS_PER_MICROVOLT);
    lastBeat = wave;
  }

  /** The first beat after a silence is the likeliest to be an artefact, so the next few vote. */
  private float leaningAhead(Wave first) {
    int level = Neighbours.of(waves, next, 1).level();
    return (float)
        waves.subList(next, waves.size()).stream()
            .filter(
                wave ->
                    wave.millis() - first.millis() <= Neighbours.REACH_MILLIS
                        && 2 * wave.strength() >= level)
            .mapToDouble(Wave::leaning)
            .average()
            .orElse(0);
  }

  void save(Packer state) {
    state.list(waves, Wave::pack).number(next).optional(lastBeat, Wave::pack);
    state.real(usualMillis).real(leaning).flag(inverted);
  }

  void restore(Unpacker state) {
    waves = state.list(Wave::unpack);
    next = state.integer();
    lastBeat = state.optional(Wave::unpack);
    usualMillis = state.real();
    leaning = state.real();
    inverted = state.flag();
  }
}
