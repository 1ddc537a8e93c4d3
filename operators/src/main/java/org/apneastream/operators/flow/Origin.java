package org.apneastream.operators.flow;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.apneastream.signal.nights.NightClock;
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

  public RecordingId id() {
    return new RecordingId(startEpochMillis, device, recording);
  }

  /** The night of the minute that holds this time of the recording. */
  public LocalDate nightAt(long millis) {
    long minuteStart = millis - millis % Minutes.MILLIS;
    return NightClock.nightOf(
        Instant.ofEpochMilli(startEpochMillis + minuteStart), ZoneId.of(timeZone));
  }

  /** The first of the recording's minutes that begins in this night or after it. */
  public int firstMinuteOf(LocalDate night) {
    long noon = NightClock.startOf(night, ZoneId.of(timeZone)).toEpochMilli();
    return Math.max(0, Minutes.firstFrom(noon - startEpochMillis));
  }

  public void pack(Packer out) {
    out.text(patient)
        .text(cohort)
        .text(site)
        .text(device)
        .text(recording)
        .number(startEpochMillis)
        .text(timeZone);
  }

  public static Origin unpack(Unpacker in) {
    return new Origin(
        in.text(), in.text(), in.text(), in.text(), in.text(), in.number(), in.text());
  }
}
