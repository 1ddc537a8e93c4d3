package org.apneastream.operators.flow;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Minutes;

/** Whose recording it is, and how it lies on the clock. */
public record Origin(
    String patient,
    String cohort,
    String site,
    String device,
    String recording,
    long startEpochMillis,
    String timeZone) {
  private static final Layout LAYOUT = new Layout("origin", 1);

  public Instant start() {
    return Instant.ofEpochMilli(startEpochMillis);
  }

  public ZoneId zone() {
    return ZoneId.of(timeZone);
  }

  public RecordingId id() {
    return new RecordingId(startEpochMillis, device, recording);
  }

  /** The minute of the clock in which this minute of the recording begins. */
  public long epochMinute(int minute) {
    return Math.floorDiv(startEpochMillis, Minutes.MILLIS) + minute;
  }

  /** The night of the minute that holds this time of the recording. */
  public LocalDate nightAt(long millis) {
    return NightClock.nightAt(start(), zone(), millis);
  }

  /** The first of the recording's minutes that begins in this night or after it. */
  public int firstMinuteOf(LocalDate night) {
    return NightClock.firstMinuteOf(start(), zone(), night);
  }

  public void pack(Packer out) {
    LAYOUT.write(out);
    out.text(patient)
        .text(cohort)
        .text(site)
        .text(device)
        .text(recording)
        .number(startEpochMillis)
        .text(timeZone);
  }

  public static Origin unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Origin(
        in.text(), in.text(), in.text(), in.text(), in.text(), in.number(), in.text());
  }
}
