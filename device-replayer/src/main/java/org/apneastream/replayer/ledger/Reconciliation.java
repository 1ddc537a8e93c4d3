package org.apneastream.replayer.ledger;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apneastream.replayer.Delivery;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.MinuteResults;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.stages.Minutes;
import org.jspecify.annotations.Nullable;

/**
 * Holds what a fleet sent against the job's results: each upload must be counted on its night, with
 * each of its minutes scored, or be rejected for a clock that the device had lost. One thread may
 * tell it of uploads while another tells it of results.
 */
public final class Reconciliation {
  private final Map<PatientNight, NightAccount> open = new LinkedHashMap<>();
  private final Set<NightAccount.Recording> withGaps = new HashSet<>();

  /** By patient: misdated messages less their rejections. No entry is 0. */
  private final Map<String, Integer> rejectionsDue = new HashMap<>();

  private @Nullable Rejection unexpected;
  private int settledNights;
  private int repeatedNights;
  private long results;

  /** Call it before the upload leaves. */
  public synchronized void sent(Delivery delivery) {
    Upload upload = delivery.upload();
    if (delivery.misdated()) {
      rejectionsDue.merge(upload.getPatient(), 1, Integer::sum);
      return;
    }
    var recording =
        new NightAccount.Recording(upload.getPatient(), upload.getRecordingStart().toEpochMilli());
    if (delivery.afterGap()) {
      withGaps.add(recording);
    }
    NightAccount own = account(PatientNight.of(upload), recording);
    own.repeats += delivery.repeat() ? 1 : 0;
    own.uploads += delivery.repeat() ? 0 : 1;
    long end = upload.getOffsetMillis() + upload.getDurationMillis();
    for (int minute = Minutes.firstFrom(upload.getOffsetMillis());
        minute * Minutes.MILLIS < end;
        minute++) {
      PatientNight night = PatientNight.at(upload, minute * Minutes.MILLIS);
      account(night, recording).minutesSent.set(night.index(upload.getRecordingStart(), minute));
    }
  }

  private NightAccount account(PatientNight night, NightAccount.Recording recording) {
    NightAccount account = open.computeIfAbsent(night, key -> new NightAccount());
    if (!account.recordings.contains(recording)) {
      account.recordings.add(recording);
    }
    return account;
  }

  public synchronized void published(Night night) {
    PatientNight key = new PatientNight(night.getPatient(), night.getNight());
    NightAccount account = open.get(key);
    if (account != null) {
      account.published(key, night);
      results++;
    }
  }

  public synchronized void published(MinuteResults minutes) {
    PatientNight key = new PatientNight(minutes.getPatient(), minutes.getNight());
    NightAccount account = open.get(key);
    if (account != null) {
      minutes
          .getMinutes()
          .forEach(
              minute ->
                  account.minutesSeen.set(
                      key.index(minutes.getRecordingStart(), minute.getMinute())));
      results++;
    }
  }

  /** Takes the rejections of the fleet's own patients. */
  public synchronized void rejected(Rejection rejection) {
    if (!rejection.getTopic().equals(Topic.UPLOADS.topicName())) {
      return;
    }
    results++;
    boolean forClock =
        Set.of(RejectionReason.IMPOSSIBLE, RejectionReason.TOO_LATE)
            .contains(rejection.getReason());
    if (forClock && rejectionsDue.containsKey(rejection.getPatient())) {
      rejectionsDue.computeIfPresent(
          rejection.getPatient(), (patient, due) -> due == 1 ? null : due - 1);
    } else if (unexpected == null) {
      unexpected = rejection;
    }
  }

  /** A rejection that no fault of the scenario explains. */
  public synchronized Optional<Rejection> unexpectedRejection() {
    return Optional.ofNullable(unexpected);
  }

  /**
   * What is not accounted for, in words; empty if all is. Call it once everything has been sent.
   */
  public synchronized Optional<String> outstanding() {
    int before = open.size();
    open.entrySet()
        .removeIf(
            entry -> {
              boolean settled = shortfall(entry) == null;
              repeatedNights += settled && entry.getValue().wasSentBefore() ? 1 : 0;
              return settled;
            });
    settledNights += before - open.size();
    if (!open.isEmpty()) {
      Map.Entry<PatientNight, NightAccount> first = open.entrySet().iterator().next();
      return Optional.of(
          "%s of %s nights are not accounted for, the first being that of %s on %s: %s"
              .formatted(
                  open.size(),
                  open.size() + settledNights,
                  first.getKey().patient(),
                  first.getKey().night(),
                  shortfall(first)));
    }
    int due = rejectionsDue.values().stream().mapToInt(Integer::intValue).sum();
    return due == 0
        ? Optional.empty()
        : Optional.of(due + " uploads with a wrong clock have not been rejected");
  }

  private @Nullable String shortfall(Map.Entry<PatientNight, NightAccount> entry) {
    return entry
        .getValue()
        .shortfall(entry.getValue().recordings.stream().anyMatch(withGaps::contains));
  }

  public synchronized int settledNights() {
    return settledNights;
  }

  /** The settled nights that the job had whole from an earlier replay. */
  public synchronized int repeatedNights() {
    return repeatedNights;
  }

  /** How many results have borne on what is outstanding. While it grows, there is hope. */
  public synchronized long results() {
    return results;
  }
}
