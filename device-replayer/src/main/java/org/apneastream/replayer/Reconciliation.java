package org.apneastream.replayer;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.Minutes;

/** Holds what a fleet sent against what the job's results account for. */
public final class Reconciliation {
  private record NightKey(String patient, LocalDate night) {}

  /** Uploads sent, for each night whose final record has not yet shown them all. */
  private final Map<NightKey, Integer> outstanding = new HashMap<>();

  private final Set<String> patients = new HashSet<>();
  private final List<Rejection> rejections = new ArrayList<>();
  private int accountedNights;

  public void sent(Upload upload) {
    Instant minute =
        upload
            .getRecordingStart()
            .plusMillis(upload.getOffsetMillis() - upload.getOffsetMillis() % Minutes.MILLIS);
    outstanding.merge(
        new NightKey(
            upload.getPatient(), NightClock.nightOf(minute, ZoneId.of(upload.getTimeZone()))),
        1,
        Integer::sum);
    patients.add(upload.getPatient());
  }

  /** Call it once everything has been sent. */
  public void published(Night night) {
    if (!night.getProvisional()
        && outstanding.remove(
            new NightKey(night.getPatient(), night.getNight()), night.getUploads())) {
      accountedNights++;
    }
  }

  public void rejected(Rejection rejection) {
    if (rejection.getTopic().equals(Topic.UPLOADS.topicName())
        && patients.contains(rejection.getPatient())) {
      rejections.add(rejection);
    }
  }

  public int accountedNights() {
    return accountedNights;
  }

  public int outstandingNights() {
    return outstanding.size();
  }

  /** An ideal fleet should have none. */
  public List<Rejection> rejections() {
    return rejections;
  }
}
