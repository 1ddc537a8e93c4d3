package org.apneastream.operators.svm;

import java.time.LocalDate;
import java.util.List;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.svm.PersonalSvm;

/**
 * Which of a patient's SVMs scores which night: the SVM operator's hot state.
 *
 * @param entries by first night
 */
record SvmSchedule(List<Entry> entries) {
  static final SvmSchedule NONE = new SvmSchedule(List.of());

  /** An SVM corrects one population model's margins, so it applies to that model's nights only. */
  record Entry(LocalDate firstNight, String modelId, PersonalSvm svm) {}

  Classifier classifier(LocalDate night, String modelId) {
    PersonalSvm latest = null;
    for (Entry entry : entries) {
      if (!entry.firstNight.isAfter(night) && entry.modelId.equals(modelId)) {
        latest = entry.svm;
      }
    }
    return new Classifier(night, modelId, latest);
  }

  static final class Format implements Codec<SvmSchedule> {
    @Override
    public void pack(SvmSchedule schedule, Packer out) {
      out.list(
          schedule.entries,
          (entry, packer) -> entry.svm.pack(packer.date(entry.firstNight).text(entry.modelId)));
    }

    @Override
    public SvmSchedule unpack(Unpacker in, int version) {
      return new SvmSchedule(
          in.list(entry -> new Entry(entry.date(), entry.text(), PersonalSvm.unpack(entry))));
    }
  }
}
