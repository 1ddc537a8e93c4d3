package org.apneastream.signal.smoothing;

import java.util.ArrayList;
import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Quality;
import org.apneastream.signal.stages.Stage;

/**
 * A stage that puts out each minute once it has seen so many after it, or the stretch has ended. It
 * settles the minute's quality by the same neighbours.
 */
abstract class Neighbourhood implements Stage<MinuteScores, MinuteScores> {
  private static final Layout LAYOUT = new Layout("neighbourhood", 2);

  private final int reach;
  private List<MinuteScores> held = new ArrayList<>();

  /** Index in {@link #held} of the first minute that has not been put out. */
  private int next;

  private QualityVote vote = new QualityVote();

  Neighbourhood(int reach) {
    this.reach = reach;
  }

  /** The new scores of the minute that is due. Called once for each, in order. */
  abstract float[] combine();

  /** A score's mean over these minutes from the one that is due; NaN if none of them has it. */
  final float mean(int score, int fromMinute, int toMinute) {
    double sum = 0;
    int count = 0;
    for (int i = Math.max(0, next + fromMinute);
        i <= Math.min(held.size() - 1, next + toMinute);
        i++) {
      float value = held.get(i).values()[score];
      if (!Float.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return (float) (sum / count);
  }

  void pack(MinuteScores minute, Packer state) {
    minute.pack(state);
  }

  MinuteScores unpack(Unpacker state) {
    return MinuteScores.unpack(state);
  }

  @Override
  public void accept(MinuteScores input, List<MinuteScores> out) {
    held.add(input);
    vote.add(input);
    if (held.size() - next > reach) {
      putOut(out);
    }
    if (next > reach) {
      held.remove(0);
      next--;
    }
  }

  @Override
  public void finish(List<MinuteScores> out) {
    while (next < held.size()) {
      putOut(out);
    }
  }

  private void putOut(List<MinuteScores> out) {
    MinuteScores minute = held.get(next);
    Quality quality = vote.of(minute, held.size());
    boolean noHeart = quality != minute.quality() && !quality.hasHeartbeat();
    out.add(
        new MinuteScores(minute.minute(), quality, noHeart ? 0 : minute.heartRateBpm(), combine()));
    next++;
  }

  @Override
  public void save(Packer state) {
    LAYOUT.write(state);
    state.number(next).list(held, this::pack);
    vote.pack(state, held.size());
  }

  @Override
  public void restore(Unpacker state) {
    int version = LAYOUT.read(state);
    next = state.integer();
    held = state.list(this::unpack);
    vote = version >= 2 ? QualityVote.unpack(state) : QualityVote.trusting();
  }
}
