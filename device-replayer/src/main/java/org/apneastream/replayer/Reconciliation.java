package org.apneastream.replayer;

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

/** Holds what a fleet sent against what the job's results account for. */
public final class Reconciliation {

  /** Uploads sent, for each night whose final record has not yet shown them all. */
  private final Map<PatientNight, Integer> outstanding = new HashMap<>();

  private final Set<String> patients = new HashSet<>();
  private final List<Rejection> rejections = new ArrayList<>();
  private int accountedNights;

  public void sent(Upload upload) {
    outstanding.merge(PatientNight.of(upload), 1, Integer::sum);
    patients.add(upload.getPatient());
  }

  /** Call it once everything has been sent. */
  public void published(Night night) {
    if (!night.getProvisional()
        && outstanding.remove(
            new PatientNight(night.getPatient(), night.getNight()), night.getUploads())) {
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
