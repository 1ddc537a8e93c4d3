package org.apneastream.replayer;

import java.time.Instant;
import org.apneastream.recordings.uploads.Sender;
import org.apneastream.replayer.firmware.Firmware;
import org.apneastream.replayer.firmware.Stored;
import org.apneastream.replayer.patients.Wearer;
import org.apneastream.replayer.scenario.Site;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.stages.Span;

/** One recording, from the device's start to its stop. It numbers the uploads. */
final class OpenRecording {
  /** By the true clock. */
  final long startMillis;

  final long stopMillis;
  final boolean misdated;
  final Firmware firmware;

  private final String name;
  private final long clockStartMillis;
  private int sequence;
  private boolean losing;
  private short gaps;

  /** From the recording's start to the end of its last upload. */
  long coveredMillis;

  OpenRecording(
      Fleet fleet, int device, Wearer.Wear wear, long clockStartMillis, boolean misdated) {
    startMillis = wear.startMillis();
    stopMillis = wear.endMillis();
    name = wear.name();
    this.clockStartMillis = clockStartMillis;
    this.misdated = misdated;
    firmware =
        new Firmware(
            fleet.firmware(), Instant.ofEpochMilli(clockStartMillis), fleet.site(device).zone());
  }

  /** Uses up a sequence number, for an upload that will never be sent. */
  void lose(Span span) {
    sequence++;
    coveredMillis = span.endMillis();
    gaps += (short) (losing ? 0 : 1);
    losing = true;
  }

  int gaps() {
    return gaps;
  }

  Upload upload(Fleet fleet, int device, Stored data, boolean last) {
    coveredMillis = data.span().endMillis();
    losing = false;
    Site site = fleet.site(device);
    return data.upload(
        new Sender(
            fleet.patient(device),
            fleet.population().cohort(),
            site.name(),
            "inyu-" + fleet.serial(device),
            name,
            Instant.ofEpochMilli(clockStartMillis),
            site.zone()),
        sequence++,
        last);
  }
}
