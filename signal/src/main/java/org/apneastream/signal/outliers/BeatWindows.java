package org.apneastream.signal.outliers;

import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Stage;
import org.jspecify.annotations.Nullable;

/** Holds the beats that a {@link Cleaner} still needs. A stretch yields each minute begun in it. */
public final class BeatWindows implements Stage<Beats, CleanMinute> {
  private static final Layout LAYOUT = new Layout("beat-windows", 1);

  private final Cleaner cleaner;
  private @Nullable Beats held;
  private int nextMinute;

  public BeatWindows(Cleaner cleaner) {
    this.cleaner = cleaner;
  }

  @Override
  public void accept(Beats input, List<CleanMinute> out) {
    if (held == null) {
      nextMinute = Minutes.firstFrom(input.startMillis());
    }
    Beats beats = held == null ? input : held.followedBy(input);
    while ((nextMinute + 1) * Minutes.MILLIS + cleaner.reachMillis() <= beats.endMillis()) {
      out.add(cleaner.clean(beats, nextMinute++));
    }
    // The beat before the next window begins that window's first interval.
    int first = beats.indexFrom(nextMinute * Minutes.MILLIS - cleaner.reachMillis()) - 1;
    held = first <= 0 ? beats : beats.slice(beats.timesMillis()[first], beats.endMillis());
  }

  @Override
  public void finish(List<CleanMinute> out) {
    while (held != null && nextMinute * Minutes.MILLIS < held.endMillis()) {
      out.add(cleaner.clean(held, nextMinute++));
    }
  }

  @Override
  public void save(Packer state) {
    LAYOUT.write(state);
    state.number(nextMinute).optional(held, Beats::pack);
  }

  @Override
  public void restore(Unpacker state) {
    LAYOUT.read(state);
    nextMinute = state.integer();
    held = state.optional(Beats::unpack);
  }
}
