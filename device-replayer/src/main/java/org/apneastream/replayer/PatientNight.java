package org.apneastream.replayer;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.Minutes;

/** Names one patient's night. */
public record PatientNight(String patient, LocalDate night) {
  /** The night on whose record the upload counts: that of the minute in which it begins. */
  public static PatientNight of(Upload upload) {
    long offset = upload.getOffsetMillis();
    Instant minute = upload.getRecordingStart().plusMillis(offset - offset % Minutes.MILLIS);
    return new PatientNight(
        upload.getPatient(), NightClock.nightOf(minute, ZoneId.of(upload.getTimeZone())));
  }
}
