package org.apneastream.signal.bands;

import java.util.List;
import java.util.function.Function;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Quality;
import org.apneastream.signal.stages.Stage;

/**
 * Scores each minute's window. Windows overlap, so it keeps no state.
 *
 * @param scores the first is that of the RR intervals, without which a minute is noise
 */
public record BandScores(Function<CleanMinute, float[]> scores)
    implements Stage<CleanMinute, MinuteScores> {
  @Override
  public void accept(CleanMinute input, List<MinuteScores> out) {
    float[] values = scores.apply(input);
    Quality quality =
        input.quality() == Quality.OK && Float.isNaN(values[0]) ? Quality.NOISE : input.quality();
    out.add(
        new MinuteScores(input.minute(), quality, input.heartRateBpm(), values, input.doubtful()));
  }

  @Override
  public void finish(List<MinuteScores> out) {}

  @Override
  public void save(Packer state) {}

  @Override
  public void restore(Unpacker state) {}
}
