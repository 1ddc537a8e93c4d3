package org.apneastream.signal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Stage;

/**
 * Replaces each score by its mean over a window centred on its minute (Surrel et al. 2018, section
 * IV-C). The paper is silent on edges: at the ends of a stretch and beside missing scores, this
 * averages the minutes that exist.
 */
public final class CentredMeans implements Stage<MinuteScores, MinuteScores> {
  private final int[] widthMinutes;
  private final int reach;
  private List<MinuteScores> held = new ArrayList<>();

  /** Index in {@link #held} of the first minute that has not been put out. */
  private int next;

  /** Takes an odd width for each score. */
  public CentredMeans(int... widthMinutes) {
    this.widthMinutes = widthMinutes;
    reach = Arrays.stream(widthMinutes).max().orElseThrow() / 2;
  }

  @Override
  public void accept(MinuteScores input, List<MinuteScores> out) {
    held.add(input);
    if (held.size() - next > reach) {
      out.add(smoothed(next++));
    }
    if (next > reach) {
      held.remove(0);
      next--;
    }
  }

  @Override
  public void finish(List<MinuteScores> out) {
    while (next < held.size()) {
      out.add(smoothed(next++));
    }
  }

  private MinuteScores smoothed(int centre) {
    float[] means = new float[widthMinutes.length];
    for (int score = 0; score < means.length; score++) {
      int half = widthMinutes[score] / 2;
      double sum = 0;
      int count = 0;
      for (int i = Math.max(0, centre - half); i <= Math.min(held.size() - 1, centre + half); i++) {
        float value = held.get(i).values()[score];
        if (!Float.isNaN(value)) {
          sum += value;
          count++;
        }
      }
      means[score] = (float) (sum / count);
    }
    return new MinuteScores(held.get(centre).minute(), held.get(centre).quality(), means);
  }

  @Override
  public void save(Packer state) {
    state.number(next).list(held, MinuteScores::pack);
  }

  @Override
  public void restore(Unpacker state) {
    next = state.integer();
    held = state.list(MinuteScores::unpack);
  }
}
