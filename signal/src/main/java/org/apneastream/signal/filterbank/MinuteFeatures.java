package org.apneastream.signal.filterbank;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Quality;
import org.apneastream.signal.stages.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Runs a tachogram through causal filters, and describes each minute once it has seen the next. A
 * minute's scores are its features, as the caller condenses them, and then its RS score.
 */
public final class MinuteFeatures implements Stage<CleanMinute, MinuteScores> {
  private static final Layout LAYOUT = new Layout("minute-features", 1);

  public static final int FEATURES =
      BandEnergies.FEATURES + Cycles.FEATURES + Breathing.FEATURES + 1;

  private static final BandPass BREATHS = new BandPass(0.2, 0.7);
  private static final BandPass WIDE = new BandPass(0.06, 0.7);
  private static final BandPass APNEA_CYCLES = new BandPass(0.012, 0.045);
  private static final float[] NO_SAMPLES = {};

  private final UnaryOperator<float[]> condense;
  private final Detrender rr = new Detrender();
  private final Detrender rs = new Detrender();
  private final BandEnergies energies = new BandEnergies();
  private final Cycles cycles = new Cycles();
  private float[] memory = new float[3 * BandPass.MEMORY];

  /** The newest minute: its breathing features, its log RR interval and its RS score. */
  private @Nullable MinuteScores pending;

  public MinuteFeatures(UnaryOperator<float[]> condense) {
    this.condense = condense;
  }

  @Override
  public void accept(CleanMinute input, List<MinuteScores> out) {
    float[] tachogram = rr.remove(input.rrMillis());
    float[] breaths = new float[tachogram.length];
    float[] wide = new float[tachogram.length];
    BREATHS.filterWith(WIDE, tachogram, memory, 0, breaths, wide);
    float[] bands = energies.next(tachogram);
    cycles.add(tachogram, breaths, pending == null);
    if (pending != null) {
      FeatureRow row = new FeatureRow(FEATURES);
      row.add(bands);
      row.add(cycles.features());
      row.add(Arrays.copyOf(pending.values(), Breathing.FEATURES + 1));
      float[] condensed = condense.apply(row.complete());
      float[] scores = Arrays.copyOf(condensed, condensed.length + 1);
      scores[condensed.length] = pending.values()[Breathing.FEATURES + 1];
      out.add(pending.withValues(scores));
    }
    FeatureRow own = new FeatureRow(Breathing.FEATURES + 2);
    own.add(Breathing.features(breaths, wide));
    own.add(rr.level() == 0 ? 0 : Statistics.log(rr.level() / 1000), rsScore(input.rsMicrovolts()));
    pending =
        new MinuteScores(
            input.minute(),
            input.quality(),
            input.heartRateBpm(),
            own.complete(),
            input.doubtful());
  }

  /** The share of the amplitude's variation that lies in the apnea band; NaN without any. */
  private float rsScore(float[] amplitudes) {
    if (amplitudes.length == 0) {
      return Float.NaN;
    }
    float[] swing = rs.remove(amplitudes);
    float total = Statistics.energy(swing, 0, swing.length);
    float band =
        Statistics.energy(APNEA_CYCLES.filter(swing, memory, 2 * BandPass.MEMORY), 0, swing.length);
    return total < 1e-8 ? Float.NaN : Math.min(1, band / total);
  }

  @Override
  public void finish(List<MinuteScores> out) {
    if (pending != null) {
      accept(new CleanMinute(pending.minute() + 1, Quality.GAP, 0, NO_SAMPLES, NO_SAMPLES), out);
    }
  }

  @Override
  public void save(Packer state) {
    LAYOUT.write(state);
    rr.save(state);
    rs.save(state);
    energies.save(state);
    cycles.save(state);
    state.reals(memory).optional(pending, MinuteScores::pack);
  }

  @Override
  public void restore(Unpacker state) {
    LAYOUT.read(state);
    rr.restore(state);
    rs.restore(state);
    energies.restore(state);
    cycles.restore(state);
    memory = state.reals();
    pending = state.optional(MinuteScores::unpack);
  }
}
