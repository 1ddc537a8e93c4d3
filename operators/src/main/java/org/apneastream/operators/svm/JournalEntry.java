package org.apneastream.operators.svm;

import java.time.LocalDate;
import java.util.List;
import org.apneastream.operators.flow.Counted;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.jspecify.annotations.Nullable;

/**
 * Minutes that have been classified since their night was last published.
 *
 * @param personalModel id of the SVM that their results went out with, if any
 * @param minutes with the population's margins
 */
record JournalEntry(
    long recordingKey,
    LocalDate night,
    @Nullable String personalModel,
    List<MinuteMargin> minutes,
    Motion motion,
    @Nullable Counted airflow) {
  boolean isOf(long otherRecordingKey, LocalDate otherNight) {
    return recordingKey == otherRecordingKey && night.equals(otherNight);
  }

  JournalEntry sentWith(@Nullable String otherPersonalModel) {
    return new JournalEntry(recordingKey, night, otherPersonalModel, minutes, motion, airflow);
  }

  static final class Format implements Codec<JournalEntry> {
    @Override
    public void pack(JournalEntry entry, Packer out) {
      out.number(entry.recordingKey)
          .date(entry.night)
          .optional(entry.personalModel, (id, packer) -> packer.text(id));
      MinuteMargin.packAll(entry.minutes, out);
      entry.motion.pack(out);
      out.optional(entry.airflow, Counted::pack);
    }

    @Override
    public JournalEntry unpack(Unpacker in, int version) {
      return new JournalEntry(
          in.number(),
          in.date(),
          in.optional(Unpacker::text),
          MinuteMargin.unpackAll(in),
          Motion.unpack(in),
          in.optional(Counted::unpack));
    }
  }
}
