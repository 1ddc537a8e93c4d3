package org.apneastream.operators.flow;

import java.util.List;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;

/**
 * News for the SVM or a later operator, which keeps its place among a patient's chunks on the way
 * there.
 */
public sealed interface Notice extends OfPatient
    permits Report,
        NightLabels,
        DeviceMinutes,
        Sighting,
        Erase,
        AirflowMinutes,
        Replacement,
        TherapyPeriods {

  Codec<Notice> FORMAT =
      new Kinds<>(
          Notice.class,
          Notice::pack,
          List.of(
              new Kinds.Kind<>(0, NightLabels.class, NightLabels::unpack),
              new Kinds.Kind<>(1, Report.class, Report::unpack),
              new Kinds.Kind<>(
                  2, DeviceMinutes.class, in -> DeviceMinutes.unpack(in, ModelForm.IN_FULL)),
              new Kinds.Kind<>(3, Sighting.class, Sighting::unpack),
              new Kinds.Kind<>(4, Erase.class, Erase::unpack),
              new Kinds.Kind<>(
                  5, AirflowMinutes.class, in -> AirflowMinutes.unpack(in, ModelForm.IN_FULL)),
              new Kinds.Kind<>(6, Replacement.class, Replacement::unpack),
              new Kinds.Kind<>(7, TherapyPeriods.class, TherapyPeriods::unpack)));

  void pack(Packer out);
}
