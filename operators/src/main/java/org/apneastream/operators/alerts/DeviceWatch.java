package org.apneastream.operators.alerts;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.util.Collector;
import org.apache.flink.util.TimeUtils;
import org.apneastream.operators.flow.Results;
import org.apneastream.operators.flow.Sighting;
import org.apneastream.operators.internal.base.FindingOperator;
import org.apneastream.operators.internal.base.Onward;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.avro.Alert;
import org.apneastream.schemas.avro.AlertKind;

/**
 * Puts each device's status in {@link Results#DEVICES}, and raises an alert when one runs low or
 * the patient's last one falls silent. Silence is timed by the arrival clock.
 */
public final class DeviceWatch extends FindingOperator<Alert> {
  /** Beyond this, the patient's device that has been quiet longest counts as replaced. */
  private static final int MOST_DEVICES = 8;

  /** A low battery must gain so much to count as charged, so that a wavering gauge alerts once. */
  private static final int CHARGED_BY_PERCENT = 10;

  /** An older reading says nothing of the battery now. */
  private static final long OLDEST_READING_MILLIS = Duration.ofHours(12).toMillis();

  private final Duration silentAfter;
  private final int lowBatteryPercent;

  /**
   * Quietest first, with one timer for that one. A device leaves when it falls silent. After an
   * erasure, the timer finds nothing and ends.
   */
  private transient ValueState<List<WatchedDevice>> watched;

  public DeviceWatch(Duration silentAfter, int lowBatteryPercent) {
    super(Onward.nowhere());
    this.silentAfter = silentAfter;
    this.lowBatteryPercent = lowBatteryPercent;
  }

  @Override
  protected void declare(PatientState state) {
    watched = state.value("devices", new WatchedDevice.Format());
    take(Sighting.class, this::sighted);
  }

  private void sighted(Sighting sighting, Context context, Collector<Alert> out)
      throws IOException {
    if (sighting.origin().device().equals(Rules.FILE_DEVICE)) {
      return;
    }
    long now = sighting.arrivalMillis();
    List<WatchedDevice> devices = Objects.requireNonNullElseGet(watched.value(), ArrayList::new);
    if (devices.isEmpty()) {
      context.timerService().registerEventTimeTimer(now + silentAfter.toMillis());
    }
    WatchedDevice before =
        devices.stream()
            .filter(device -> device.newest().origin().device().equals(sighting.origin().device()))
            .findFirst()
            .orElse(new WatchedDevice(sighting, now, false));
    Sighting newest = newer(before.newest(), sighting);
    WatchedDevice after =
        new WatchedDevice(
            newest,
            Math.max(now, before.lastSeenMillis()),
            isLow(newest, before.lowBattery(), now));
    if (after.lowBattery() && !before.lowBattery()) {
      out.collect(
          after.alert(
              AlertKind.LOW_BATTERY,
              newest.recordedUntilMillis(),
              now,
              "The battery is at " + newest.batteryPercent() + "%."));
    }
    context.output(Results.DEVICES, after.status(after.lastSeenMillis(), false));
    devices.remove(before);
    devices.add(after);
    if (devices.size() > MOST_DEVICES) {
      context.output(Results.DEVICES, devices.remove(0).status(now, true));
    }
    watched.update(devices);
  }

  /**
   * A late upload has an old battery reading, but may have filled a gap of the newest recording.
   */
  private static Sighting newer(Sighting known, Sighting next) {
    if (next.recordedUntilMillis() >= known.recordedUntilMillis()) {
      return next;
    }
    return next.origin().id().equals(known.origin().id())
        ? new Sighting(
            known.origin(),
            next.arrivalMillis(),
            known.recordedUntilMillis(),
            known.batteryPercent(),
            false,
            next.missingUploads())
        : known;
  }

  private boolean isLow(Sighting reading, boolean wasLow, long nowMillis) {
    Integer percent = reading.batteryPercent();
    if (percent == null) {
      return wasLow;
    }
    return wasLow
        ? percent < lowBatteryPercent + CHARGED_BY_PERCENT
        : percent <= lowBatteryPercent
            && nowMillis - reading.recordedUntilMillis() <= OLDEST_READING_MILLIS;
  }

  @Override
  public void onTimer(long now, OnTimerContext context, Collector<Alert> out) throws Exception {
    List<WatchedDevice> devices = Objects.requireNonNullElseGet(watched.value(), ArrayList::new);
    while (!devices.isEmpty() && silentAt(devices.get(0)) <= now) {
      WatchedDevice silent = devices.remove(0);
      context.output(Results.DEVICES, silent.status(now, true));
      if (devices.isEmpty()) {
        out.collect(
            silent.alert(
                AlertKind.SILENT_DEVICE,
                silent.lastSeenMillis(),
                now,
                "Nothing has come for " + TimeUtils.formatWithHighestUnit(silentAfter) + "."));
      }
    }
    if (devices.isEmpty()) {
      watched.clear();
    } else {
      context.timerService().registerEventTimeTimer(silentAt(devices.get(0)));
      watched.update(devices);
    }
  }

  private long silentAt(WatchedDevice device) {
    return device.lastSeenMillis() + silentAfter.toMillis();
  }
}
