package org.apneastream.operators.flow;

import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apneastream.signal.packing.Packer;

/** A record from the SVM on. Each later operator takes the kinds that it needs. */
public sealed interface Finding extends OfPatient
    permits ScoredNight, PublishedNight, LiveMinutes, Sighting, Erase {
  TypeInformation<Finding> TYPE =
      new Kinds<Finding>(
              Finding::pack,
              List.of(
                  new Kinds.Kind<>(ScoredNight.class, ScoredNight::unpack),
                  new Kinds.Kind<>(PublishedNight.class, PublishedNight::unpack),
                  new Kinds.Kind<>(LiveMinutes.class, LiveMinutes::unpack),
                  new Kinds.Kind<>(Sighting.class, Sighting::unpack),
                  new Kinds.Kind<>(Erase.class, Erase::unpack)))
          .typeOf(Finding.class);

  void pack(Packer out);
}
