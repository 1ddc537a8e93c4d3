package org.apneastream.operators.alerts;

import java.time.Instant;
import java.util.List;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Sighting;
import org.apneastream.operators.state.Codec;
import org.apneastream.schemas.avro.Alert;
import org.apneastream.schemas.avro.AlertKind;
import org.apneastream.schemas.avro.DeviceStatus;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * A device that is not silent.
 *
 * @param newest the sighting of its newest data, which a late upload does not displace
 */
record WatchedDevice(Sighting newest, long lastSeenMillis, boolean lowBattery) {

  DeviceStatus status(long nowMillis, boolean silent) {
    Origin origin = newest.origin();
    return new DeviceStatus(
        origin.patient(),
        origin.cohort(),
        origin.site(),
        origin.device(),
        Instant.ofEpochMilli(nowMillis),
        Instant.ofEpochMilli(lastSeenMillis),
        newest.batteryPercent(),
        lowBattery,
        silent,
        newest.missingUploads());
  }

  Alert alert(AlertKind kind, long startMillis, long nowMillis, String detail) {
    Origin origin = newest.origin();
    return new Alert(
        origin.patient(),
        origin.cohort(),
        origin.device(),
        kind,
        Instant.ofEpochMilli(startMillis),
        Instant.ofEpochMilli(nowMillis),
        detail);
  }

  /** Of a patient's devices. */
  static final class Format implements Codec<List<WatchedDevice>> {
    @Override
    public void pack(List<WatchedDevice> devices, Packer out) {
      out.list(
          devices,
          (device, packer) ->
              device.newest.pack(packer.number(device.lastSeenMillis).flag(device.lowBattery)));
    }

    @Override
    public List<WatchedDevice> unpack(Unpacker in, int version) {
      return in.list(
          next -> {
            long lastSeen = next.number();
            boolean low = next.flag();
            return new WatchedDevice(Sighting.unpack(next), lastSeen, low);
          });
    }
  }
}
