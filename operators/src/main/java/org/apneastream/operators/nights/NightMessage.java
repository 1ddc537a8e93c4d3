package org.apneastream.operators.nights;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.ScoredNight;
import org.apneastream.operators.internal.messages.Symbols;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.AhiBasis;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.NightEvent;
import org.apneastream.signal.airflow.BreathingEvent;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.CountedNight;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Minutes;

/** Writes a scored night as the message that is published. */
final class NightMessage {
  /** Keeps the message within Kafka's limit, however many recordings run into the night. */
  private static final int MOST_NAMES = 256;

  private NightMessage() {}

  /** An addition to the night goes in here, by {@link WithAdditions#with}. */
  static WithAdditions<Night> of(ScoredNight night, NightCounts counts) {
    Verdict verdict = new Verdict(night);
    CountedNight counted = verdict.counted;
    List<MinuteMargin> minutes = verdict.minutes;
    int length = minutes.isEmpty() ? 0 : minutes.get(minutes.size() - 1).minute() + 1;
    StringBuilder labels = new StringBuilder("-".repeat(length));
    StringBuilder qualities = new StringBuilder(labels);
    byte[] percent = new byte[length];
    byte[] heartRates = new byte[length];
    for (MinuteMargin minute : minutes) {
      labels.setCharAt(minute.minute(), minute.apnea() ? 'A' : 'N');
      qualities.setCharAt(minute.minute(), Symbols.letterOf(minute.quality()));
      percent[minute.minute()] = (byte) minute.percent();
      heartRates[minute.minute()] = (byte) minute.heartRateBpm();
    }
    NightSummary summary = verdict.summary;
    Ahi ahi = verdict.ahi();
    Origin latest = night.recordings().get(night.recordings().size() - 1);
    Night message =
        Night.newBuilder()
            .setPatient(latest.patient())
            .setCohort(latest.cohort())
            .setSite(latest.site())
            .setNight(night.night())
            .setTimeZone(latest.timeZone())
            .setRevision(counts.revision())
            .setAsOf(Instant.ofEpochMilli(counts.asOfMillis()))
            .setProvisional(!counts.openRecordings().isEmpty())
            .setModel(counted == null ? night.modelId() : night.airflow().methodId())
            .setPersonalModel(counted == null ? night.personalModel() : null)
            .setBasis(counted == null ? AhiBasis.HEARTBEATS : AhiBasis.AIRFLOW)
            .setEvents(
                counted == null
                    ? List.of()
                    : counted.events().stream().map(NightMessage::event).toList())
            .setRecordings(
                night.recordings().stream().limit(MOST_NAMES).map(Origin::recording).toList())
            .setUploads(counts.uploads())
            .setDuplicates(counts.duplicates())
            .setMonitoredMinutes(summary.monitoredMinutes())
            .setScoredMinutes(summary.scoredMinutes())
            .setApneaMinutes(summary.apneaMinutes())
            .setAhi(ahi == null ? null : ahi.estimate())
            .setAhiLow(ahi == null ? null : ahi.low())
            .setAhiHigh(ahi == null ? null : ahi.high())
            .setSeverity(Symbols.of(verdict.severity()))
            .setValid(verdict.valid())
            .setStart(Instant.ofEpochMilli(night.startEpochMinute() * Minutes.MILLIS))
            .setLabels(labels.toString())
            .setQualities(qualities.toString())
            .setProbabilitiesPercent(ByteBuffer.wrap(percent))
            .setHeartRatesBpm(ByteBuffer.wrap(heartRates))
            .build();
    return WithAdditions.of(message).with(verdict.sleep()).with(verdict.standing());
  }

  private static NightEvent event(BreathingEvent event) {
    return new NightEvent(
        Math.toIntExact(event.onsetMillis()), event.durationMillis(), event.apnea());
  }
}
