package org.apneastream.operators.nights;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Erase;
import org.apneastream.operators.flow.Finding;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.PublishedNight;
import org.apneastream.operators.flow.Report;
import org.apneastream.operators.flow.Results;
import org.apneastream.operators.flow.ScoredNight;
import org.apneastream.operators.flow.Sighting;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.avro.AhiBasis;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.NightEvent;
import org.apneastream.schemas.avro.NightSeverity;
import org.apneastream.signal.airflow.BreathingEvent;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.CountedNight;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.nights.Severity;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Minutes;

/**
 * Turns each scored night into the next revision of its record, in {@link Results#NIGHTS}. The main
 * output is what the trend needs.
 */
public final class NightSummaries extends KeyedProcessFunction<String, Finding, Finding> {
  /** Keeps the message within Kafka's limit, however many recordings run into the night. */
  private static final int MOST_NAMES = 256;

  /** By epoch day. It is written after the night's margins, so it expires no sooner. */
  private transient MapState<Long, Tally> tallies;

  @Override
  public void open(OpenContext context) {
    tallies =
        getRuntimeContext()
            .getMapState(
                Lifetimes.expiring(
                    new MapStateDescriptor<>(
                        "tallies", LongSerializer.INSTANCE, new Tally.Format().serializer()),
                    Lifetimes.NIGHT_HISTORY));
  }

  @Override
  public void processElement(Finding finding, Context context, Collector<Finding> out)
      throws Exception {
    if (finding instanceof ScoredNight night) {
      revise(night, context, out);
    } else if (finding instanceof Erase) {
      tallies.clear();
      out.collect(finding);
    } else if (finding instanceof Sighting sighting && sighting.first()) {
      out.collect(finding);
    }
  }

  private void revise(ScoredNight night, Context context, Collector<Finding> out) throws Exception {
    long day = night.night().toEpochDay();
    Tally tally = tallies.get(day);
    Report report = night.report();
    if (report != null) {
      tally = (tally == null ? Tally.EMPTY : tally).plus(report);
    }
    if (tally == null) {
      // The night's history ran out between the SVM's read and this one.
      return;
    }
    tally = tally.revised(night.asOfMillis());
    tallies.put(day, tally);
    Night message = message(night, tally);
    context.output(Results.NIGHTS, message);
    out.collect(new PublishedNight(message));
  }

  private static Night message(ScoredNight night, Tally tally) {
    CountedNight counted = CountedNight.of(night.airflow().minutes(), night.minutes()).orElse(null);
    List<MinuteMargin> minutes = counted == null ? night.minutes() : counted.minutes();
    int length = minutes.isEmpty() ? 0 : minutes.get(minutes.size() - 1).minute() + 1;
    StringBuilder labels = new StringBuilder("-".repeat(length));
    StringBuilder qualities = new StringBuilder(labels);
    byte[] percent = new byte[length];
    byte[] heartRates = new byte[length];
    for (MinuteMargin minute : minutes) {
      labels.setCharAt(minute.minute(), minute.apnea() ? 'A' : 'N');
      qualities.setCharAt(minute.minute(), minute.quality().letter());
      percent[minute.minute()] = (byte) minute.percent();
      heartRates[minute.minute()] = (byte) minute.heartRateBpm();
    }
    NightSummary summary =
        counted == null ? NightSummary.of(minutes, night.estimator()) : counted.summary();
    Ahi ahi = summary.ahi();
    Severity severity = summary.severity();
    Origin latest = night.recordings().get(night.recordings().size() - 1);
    return Night.newBuilder()
        .setPatient(latest.patient())
        .setCohort(latest.cohort())
        .setSite(latest.site())
        .setNight(night.night())
        .setTimeZone(latest.timeZone())
        .setRevision(tally.revision())
        .setAsOf(Instant.ofEpochMilli(tally.asOfMillis()))
        .setProvisional(!tally.openRecordings().isEmpty())
        .setModel(counted == null ? night.modelId() : night.airflow().methodId())
        .setPersonalModel(counted == null ? night.personalModel() : null)
        .setBasis(counted == null ? AhiBasis.HEARTBEATS : AhiBasis.AIRFLOW)
        .setEvents(
            counted == null
                ? List.of()
                : counted.events().stream().map(NightSummaries::message).toList())
        .setRecordings(
            night.recordings().stream().limit(MOST_NAMES).map(Origin::recording).toList())
        .setUploads(tally.uploads())
        .setDuplicates(tally.duplicates())
        .setMonitoredMinutes(summary.monitoredMinutes())
        .setScoredMinutes(summary.scoredMinutes())
        .setApneaMinutes(summary.apneaMinutes())
        .setAhi(ahi == null ? null : ahi.estimate())
        .setAhiLow(ahi == null ? null : ahi.low())
        .setAhiHigh(ahi == null ? null : ahi.high())
        .setSeverity(severity == null ? null : NightSeverity.valueOf(severity.name()))
        .setValid(summary.valid())
        .setStart(Instant.ofEpochMilli(night.startEpochMinute() * Minutes.MILLIS))
        .setLabels(labels.toString())
        .setQualities(qualities.toString())
        .setProbabilitiesPercent(ByteBuffer.wrap(percent))
        .setHeartRatesBpm(ByteBuffer.wrap(heartRates))
        .build();
  }

  private static NightEvent message(BreathingEvent event) {
    return new NightEvent(
        Math.toIntExact(event.onsetMillis()), event.durationMillis(), event.apnea());
  }
}
