package org.apneastream.operators.flow;

import java.util.List;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;

/** Minutes that a device has scored itself, which need none of the stages. */
public record DeviceMinutes(Stretch stretch, List<MinuteMargin> minutes) implements Notice {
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
    MinuteMargin.packAll(minutes, out);
  }

  static DeviceMinutes unpack(Unpacker in, ModelForm models) {
    return new DeviceMinutes(Stretch.unpack(in, models), MinuteMargin.unpackAll(in));
  }
}
