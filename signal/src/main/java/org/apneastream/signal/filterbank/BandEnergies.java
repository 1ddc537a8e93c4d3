package org.apneastream.signal.filterbank;

import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** A minute's energy in ten bands of the tachogram. */
final class BandEnergies {
  static final int FEATURES = 13;

  private static final double[] EDGES_HERTZ = {
    0.003, 0.01, 0.017, 0.025, 0.04, 0.06, 0.09, 0.15, 0.25, 0.4, 0.7
  };

  /** About each filter's delay, but at most a minute. */
  private static final int[] DELAY_SAMPLES = {120, 120, 120, 60, 48, 30, 18, 12, 6, 0};

  private static final int FIRST_BREATHING_BAND = 7;
  private static final List<BandPass> BANDS =
      IntStream.range(0, DELAY_SAMPLES.length)
          .mapToObj(band -> new BandPass(EDGES_HERTZ[band], EDGES_HERTZ[band + 1]))
          .toList();

  private float[] memory = new float[BANDS.size() * BandPass.MEMORY];

  /** The part of the newest minute's energy that has come out of each filter so far. */
  private float[] begun = new float[BANDS.size()];

  /** Takes a minute, and describes the one before it. */
  float[] next(float[] tachogram) {
    FeatureRow row = new FeatureRow(FEATURES);
    float all = 0;
    float cycles = 0;
    float breaths = 0;
    float[][] outs = {new float[tachogram.length], new float[tachogram.length]};
    for (int band = 0; band < BANDS.size(); band++) {
      if (band % 2 == 0) {
        BANDS
            .get(band)
            .filterWith(
                BANDS.get(band + 1), tachogram, memory, band * BandPass.MEMORY, outs[0], outs[1]);
      }
      float[] out = outs[band % 2];
      // The floors lie at what the rounding of beat times alone puts into a band.
      float power =
          (begun[band] + Statistics.energy(out, 0, DELAY_SAMPLES[band])) / out.length
              + (band < FIRST_BREATHING_BAND ? 2e-7f : 2e-6f);
      begun[band] = Statistics.energy(out, DELAY_SAMPLES[band], out.length);
      row.add(Statistics.log(power));
      all += power;
      cycles += band >= 1 && band <= 4 ? power : 0;
      breaths += band >= FIRST_BREATHING_BAND ? power : 0;
    }
    row.add(Statistics.log(all), Statistics.log(cycles), Statistics.log(breaths));
    return row.complete();
  }

  void save(Packer state) {
    state.reals(memory).reals(begun);
  }

  void restore(Unpacker state) {
    memory = state.reals();
    begun = state.reals();
  }
}
