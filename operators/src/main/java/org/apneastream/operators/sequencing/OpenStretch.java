package org.apneastream.operators.sequencing;

import java.time.LocalDate;
import java.util.List;
import org.apneastream.operators.flow.Payload;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;
import org.jspecify.annotations.Nullable;

/**
 * The part of a range that the stages hold state for.
 *
 * @param beats gathered, and not yet sent to the stages
 * @param motion likewise
 */
record OpenStretch(
    long startMillis,
    LocalDate night,
    String modelId,
    Payload payload,
    @Nullable Beats beats,
    Motion motion) {
  private static final Layout LAYOUT = new Layout("open-stretch", 1);

  OpenStretch gather(Beats more, Motion moreMotion) {
    return new OpenStretch(
        startMillis,
        night,
        modelId,
        payload,
        beats == null ? more : beats.followedBy(more),
        motion.isEmpty() ? moreMotion : Motion.join(List.of(motion, moreMotion)));
  }

  long gatheredMillis() {
    return beats == null ? 0 : beats.endMillis() - beats.startMillis();
  }

  OpenStretch emptied() {
    return new OpenStretch(startMillis, night, modelId, payload, null, Motion.NONE);
  }

  void pack(Packer out) {
    LAYOUT.write(out);
    payload.pack(out.number(startMillis).date(night).text(modelId));
    motion.pack(out.optional(beats, Beats::pack));
  }

  static OpenStretch unpack(Unpacker in) {
    LAYOUT.read(in);
    return new OpenStretch(
        in.number(),
        in.date(),
        in.text(),
        Payload.unpack(in),
        in.optional(Beats::unpack),
        Motion.unpack(in));
  }
}
