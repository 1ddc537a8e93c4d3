package org.apneastream.operators.flow;

import java.time.LocalDate;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * An unbroken run of one recording within one night. The stages keep their state by stretch.
 *
 * @param recordingKey {@link RecordingId#key} of the origin, which is too dear to repeat per stage
 * @param startMillis from the recording's start
 * @param asOfMillis the arrival clock when this part of it was sent on
 * @param motion in that part, which the minutes that the stages put out lag behind
 * @param previewedMinutes the recording's minutes before this one may have gone out in a preview
 */
public record Stretch(
    Origin origin,
    long recordingKey,
    long startMillis,
    LocalDate night,
    Model model,
    Payload payload,
    long asOfMillis,
    Motion motion,
    int previewedMinutes) {
  /** Version 1 lacks {@link #previewedMinutes}. */
  private static final Layout LAYOUT = new Layout("stretch", 2);

  /** Of a recording that has had no preview. */
  public Stretch(
      Origin origin,
      long recordingKey,
      long startMillis,
      LocalDate night,
      Model model,
      Payload payload,
      long asOfMillis,
      Motion motion) {
    this(origin, recordingKey, startMillis, night, model, payload, asOfMillis, motion, 0);
  }

  /** Differs between any two stretches of one recording, and all but surely between recordings. */
  public long key() {
    return recordingKey + startMillis;
  }

  void pack(Packer out, ModelForm models) {
    origin.pack(LAYOUT.write(out));
    models.pack(model, out.number(recordingKey).number(startMillis).date(night));
    payload.pack(out);
    motion.pack(out.number(asOfMillis));
    out.number(previewedMinutes);
  }

  static Stretch unpack(Unpacker in, ModelForm models) {
    int version = LAYOUT.read(in);
    return new Stretch(
        Origin.unpack(in),
        in.number(),
        in.number(),
        in.date(),
        models.unpack(in),
        Payload.unpack(in),
        in.number(),
        Motion.unpack(in),
        version < 2 ? 0 : in.integer());
  }
}
