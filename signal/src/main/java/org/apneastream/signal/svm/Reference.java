package org.apneastream.signal.svm;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.jspecify.annotations.Nullable;

/** What is known of one night from elsewhere. */
public sealed interface Reference {
  /** Why this cannot be about the night, or null if it can. */
  @Nullable String misfit(List<MinuteMargin> night, AhiEstimator estimator);

  default void pack(Packer out) {
    if (this instanceof Scored scored) {
      Scored.LAYOUT
          .write(out)
          .flag(true)
          .bytes(scored.labelled.toByteArray())
          .bytes(scored.apnea.toByteArray());
    } else {
      Measured.LAYOUT.write(out).flag(false).real(((Measured) this).ahi);
    }
  }

  static Reference unpack(Unpacker in) {
    if (in.flag()) {
      Scored.LAYOUT.read(in);
      return new Scored(BitSet.valueOf(in.bytes()), BitSet.valueOf(in.bytes()));
    }
    Measured.LAYOUT.read(in);
    return new Measured(in.real());
  }

  /**
   * Minutes that a person scored: a whole night, or a few.
   *
   * @param labelled the minutes that have a label
   * @param apnea those of them with apnea
   */
  record Scored(BitSet labelled, BitSet apnea) implements Reference {
    private static final Layout LAYOUT = new Layout("scored-reference", 1);

    public static Scored of(Map<Integer, Boolean> apneaByMinute) {
      Scored scored = new Scored(new BitSet(), new BitSet());
      apneaByMinute.forEach(
          (minute, label) -> {
            scored.labelled.set(minute);
            scored.apnea.set(minute, label);
          });
      return scored;
    }

    List<Example> examples(List<MinuteMargin> night) {
      return night.stream()
          .filter(minute -> minute.scorable() && labelled.get(minute.minute()))
          .map(minute -> new Example(minute, apnea.get(minute.minute())))
          .toList();
    }

    @Override
    public @Nullable String misfit(List<MinuteMargin> night, AhiEstimator estimator) {
      String overrun = overrun(night.isEmpty() ? 0 : night.get(night.size() - 1).minute() + 1);
      return overrun == null && examples(night).isEmpty()
          ? "none of the labelled minutes is scorable"
          : overrun;
    }

    /**
     * Null unless over a tenth of the labels lie past the night's end. Two recorders seldom stop
     * together.
     */
    public @Nullable String overrun(int nightMinutes) {
      return labelled.stream().filter(minute -> minute >= nightMinutes).count()
              > labelled.cardinality() / 10
          ? "the night lasts %s minutes, but its labels run to minute %s"
              .formatted(nightMinutes, labelled.length() - 1)
          : null;
    }
  }

  /** The night's AHI by a sleep test. */
  record Measured(float ahi) implements Reference {
    private static final Layout LAYOUT = new Layout("measured-reference", 1);

    /** One night's AHI is itself uncertain, so the model goes only this share of the way to it. */
    private static final double TRUST = 0.7;

    /** In log-odds. No shift at all would reach an AHI of 0. */
    private static final double FARTHEST = 4;

    /** What to add to the patient's margins. */
    double shift(List<MinuteMargin> night, AhiEstimator estimator) {
      List<MinuteMargin> scorable = night.stream().filter(MinuteMargin::scorable).toList();
      double low = -FARTHEST;
      double high = FARTHEST;
      while (high - low > 0.001) {
        float middle = (float) ((low + high) / 2);
        if (estimator.estimate(
                AhiEstimator.meanProbability(
                    scorable.stream()
                        .map(minute -> minute.withMargin(minute.margin() + middle))
                        .toList()))
            < ahi) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return TRUST * low;
    }

    @Override
    public @Nullable String misfit(List<MinuteMargin> night, AhiEstimator estimator) {
      NightSummary summary = NightSummary.of(night, estimator);
      return summary.valid()
          ? null
          : "an AHI needs a night of four scorable hours, and this has "
              + summary.scoredMinutes()
              + " minutes";
    }
  }
}
