package org.apneastream.signal.bands;

import java.util.List;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Quality;
import org.apneastream.signal.stages.Stage;

/** Scores each minute's window: first RR, then RS. Windows overlap, so it keeps no state. */
public record BandScores(BandEnergy rr, BandEnergy rs) implements Stage<CleanMinute, MinuteScores> {

  @Override
  public void accept(CleanMinute input, List<MinuteScores> out) {
    float rrScore = rr.share(input.rrMillis());
    Quality quality =
        input.quality() == Quality.OK && Float.isNaN(rrScore) ? Quality.NOISE : input.quality();
    out.add(
        new MinuteScores(
            input.minute(),
            quality,
            input.heartRateBpm(),
            new float[] {rrScore, rs.share(input.rsMicrovolts())}));
  }

  @Override
  public void finish(List<MinuteScores> out) {}

  @Override
  public void save(Packer state) {}

  @Override
  public void restore(Unpacker state) {}
}
