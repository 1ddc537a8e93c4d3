package org.apneastream.signal.stages;

import java.util.ArrayList;
import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * One streaming step over an unbroken stretch of signal. Its output depends on the stretch alone:
 * not on how that is cut into inputs, nor on a save and restore between two of them.
 */
public interface Stage<I, O> {
  /** Takes the next input, and adds to {@code out} whatever that completes. */
  void accept(I input, List<O> out);

  /** Adds to {@code out} what was held back for want of later input. The stage is then spent. */
  void finish(List<O> out);

  /** A stage that saves anything has a {@link Layout}, which covers its private parts too. */
  void save(Packer state);

  /** Continues, in a new stage, from what {@link #save} wrote. */
  void restore(Unpacker state);

  /** Runs a whole stretch through a new stage. */
  default List<O> run(List<I> inputs) {
    return feed(inputs, true);
  }

  /** Returns what these inputs complete and, if they end the stretch, the rest. */
  default List<O> feed(List<I> inputs, boolean end) {
    List<O> out = new ArrayList<>();
    for (I input : inputs) {
      accept(input, out);
    }
    if (end) {
      finish(out);
    }
    return out;
  }
}
