package org.apneastream.operators.flow;

import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apneastream.signal.packing.Packer;

/** A record from the SVM on. Each later operator takes the kinds that it needs. */
public sealed interface Finding extends OfPatient
    permits ScoredNight, PublishedNight, LiveMinutes, Sighting, Erase, TherapyPeriods {
  TypeInformation<Finding> TYPE =
      new Kinds<Finding>(
              Finding.class,
              Finding::pack,
              List.of(
                  new Kinds.Kind<>(0, ScoredNight.class, ScoredNight::unpack),
                  new Kinds.Kind<>(1, PublishedNight.class, PublishedNight::unpack),
                  new Kinds.Kind<>(2, LiveMinutes.class, LiveMinutes::unpack),
                  new Kinds.Kind<>(3, Sighting.class, Sighting::unpack),
                  new Kinds.Kind<>(4, Erase.class, Erase::unpack),
                  new Kinds.Kind<>(5, TherapyPeriods.class, TherapyPeriods::unpack)))
          .typeOf(Finding.class);

  void pack(Packer out);
}
