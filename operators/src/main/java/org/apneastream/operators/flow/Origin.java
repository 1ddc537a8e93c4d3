package org.apneastream.operators.flow;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Setup;

/** Whose recording it is, how it lies on the clock, and how it was made. */
public record Origin(
    String patient,
    String cohort,
    String site,
    String device,
    String recording,
    long startEpochMillis,
    String timeZone,
    Setup setup) {
  /** Version 1 lacks {@link #setup}. */
  private static final Layout LAYOUT = new Layout("origin", 2);

  /** Of a recording with the usual setup. */
  public Origin(
      String patient,
      String cohort,
      String site,
      String device,
      String recording,
      long startEpochMillis,
      String timeZone) {
    this(patient, cohort, site, device, recording, startEpochMillis, timeZone, Setup.USUAL);
  }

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
    setup.pack(out);
  }

  public static Origin unpack(Unpacker in) {
    int version = LAYOUT.read(in);
    return new Origin(
        in.text(),
        in.text(),
        in.text(),
        in.text(),
        in.text(),
        in.number(),
        in.text(),
        version < 2 ? Setup.USUAL : Setup.unpack(in));
  }
}
