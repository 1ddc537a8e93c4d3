package org.apneastream.replayer.ledger;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.Minutes;

/** Names one patient's night. */
public record PatientNight(String patient, LocalDate night) {
  /**
   * The night on whose record the upload counts. An empty one belongs to the night that it ends.
   */
  public static PatientNight of(Upload upload) {
    return at(
        upload, Math.max(0, upload.getOffsetMillis() - (upload.getDurationMillis() == 0 ? 1 : 0)));
  }

  static PatientNight at(Upload upload, long millis) {
    return new PatientNight(
        upload.getPatient(),
        NightClock.nightAt(upload.getRecordingStart(), ZoneId.of(upload.getTimeZone()), millis));
  }

  /** A small number for a minute of the clock in or near this night, in any zone. */
  int index(Instant recordingStart, int minute) {
    long epochMinute = Math.floorDiv(recordingStart.toEpochMilli(), Minutes.MILLIS) + minute;
    return (int) Math.max(0, Math.min(3 * 1440, epochMinute - night.toEpochDay() * 1440 + 720));
  }
}
