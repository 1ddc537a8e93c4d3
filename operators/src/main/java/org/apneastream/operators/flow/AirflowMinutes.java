package org.apneastream.operators.flow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** What a stretch of airflow has yielded. It needs none of the heartbeats' stages. */
public record AirflowMinutes(Stretch stretch, Counted counted) implements Notice {
  @Override
  public String patient() {
    return stretch.origin().patient();
  }

  @Override
  public void pack(Packer out) {
    pack(out, ModelForm.IN_FULL);
  }

  void pack(Packer out, ModelForm models) {
    stretch.pack(out, models);
    counted.pack(out);
  }

  static AirflowMinutes unpack(Unpacker in, ModelForm models) {
    return new AirflowMinutes(Stretch.unpack(in, models), Counted.unpack(in));
  }
}
