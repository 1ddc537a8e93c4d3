package org.apneastream.operators.svm;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.AirflowMinutes;
import org.apneastream.operators.flow.Counted;
import org.apneastream.operators.flow.DeviceMinutes;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.RecordingId;
import org.apneastream.operators.flow.Report;
import org.apneastream.operators.flow.Stretch;
import org.apneastream.operators.internal.base.FlowOperator;
import org.apneastream.operators.internal.base.Onward;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.internal.messages.Symbols;
import org.apneastream.schemas.avro.DeviceMinute;
import org.apneastream.schemas.avro.RescoredNight;
import org.apneastream.schemas.avro.RescoredRecording;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.MinuteScores;
import org.jspecify.annotations.Nullable;

/**
 * Takes the SVM's place when history is scored again. It gathers the population's margins, and puts
 * out each night whole when the input has ended. That also ends its state.
 */
public final class MarginCollector extends FlowOperator<MinuteScores, RescoredNight> {
  private final LocalDate firstNight;
  private transient ListState<JournalEntry> journal;
  private transient ListState<Report> reports;

  /** Passes over the nights before this one. */
  public MarginCollector(LocalDate firstNight) {
    super(Onward.nowhere());
    this.firstNight = firstNight;
  }

  @Override
  protected void declare(PatientState state) {
    journal = state.list("journal", new JournalEntry.Format());
    reports = state.list("reports", new Report.Format());
    take(
        DeviceMinutes.class,
        (scored, context, out) -> keep(scored.stretch(), scored.minutes(), null));
    take(
        AirflowMinutes.class,
        (airflow, context, out) ->
            keep(
                airflow.stretch(),
                List.of(),
                new Counted(airflow.counted().methodId(), List.of())));
    take(Report.class, (report, context, out) -> keep(report, context));
  }

  @Override
  protected void onChunk(
      Flow.Chunk<MinuteScores> chunk, Context context, Collector<RescoredNight> out)
      throws Exception {
    Stretch stretch = chunk.stretch();
    keep(stretch, chunk.items().stream().map(stretch.model().method()::margin).toList(), null);
  }

  private void keep(Report report, Context context) throws Exception {
    if (!report.night().isBefore(firstNight)) {
      reports.add(report);
      context.timerService().registerEventTimeTimer(Long.MAX_VALUE);
    }
  }

  private void keep(Stretch stretch, List<MinuteMargin> minutes, @Nullable Counted airflow)
      throws Exception {
    if (!stretch.night().isBefore(firstNight)) {
      journal.add(
          new JournalEntry(
              stretch.recordingKey(), stretch.night(), null, minutes, stretch.motion(), airflow));
    }
  }

  @Override
  public void onTimer(long end, OnTimerContext context, Collector<RescoredNight> out)
      throws Exception {
    Map<LocalDate, List<JournalEntry>> entries = byNight(journal.get(), JournalEntry::night);
    byNight(reports.get(), Report::night)
        .forEach(
            (night, ofNight) ->
                out.collect(message(ofNight, entries.getOrDefault(night, List.of()))));
    journal.clear();
    reports.clear();
  }

  private static <T> Map<LocalDate, List<T>> byNight(
      Iterable<T> items, Function<T, LocalDate> night) {
    return StreamSupport.stream(items.spliterator(), false)
        .collect(Collectors.groupingBy(night, TreeMap::new, Collectors.toList()));
  }

  private static RescoredNight message(List<Report> reports, List<JournalEntry> entries) {
    Map<RecordingId, Report> latest = new TreeMap<>();
    reports.forEach(report -> latest.put(report.origin().id(), report));
    Report any = reports.get(0);
    return new RescoredNight(
        any.patient(),
        any.night(),
        any.modelId(),
        latest.values().stream().mapToLong(Report::coveredMillis).sum(),
        reports.stream().mapToInt(Report::uploads).sum(),
        reports.stream().mapToInt(Report::duplicates).sum(),
        entries.stream().anyMatch(entry -> entry.airflow() != null),
        latest.values().stream().map(report -> message(report.origin(), entries)).toList());
  }

  private static RescoredRecording message(Origin origin, List<JournalEntry> entries) {
    long key = origin.id().key();
    // Final minutes replace their previews.
    Map<Integer, DeviceMinute> minutes = new TreeMap<>();
    List<Motion> motion = new ArrayList<>();
    for (JournalEntry entry : entries) {
      if (entry.recordingKey() == key) {
        entry.minutes().forEach(minute -> minutes.put(minute.minute(), message(minute)));
        motion.add(entry.motion());
      }
    }
    return new RescoredRecording(
        origin.cohort(),
        origin.site(),
        origin.device(),
        origin.recording(),
        origin.start(),
        origin.timeZone(),
        List.copyOf(minutes.values()),
        Arrays.stream(Motion.join(motion).minutes()).boxed().toList());
  }

  private static DeviceMinute message(MinuteMargin minute) {
    return new DeviceMinute(
        minute.minute(),
        Symbols.of(minute.quality()),
        minute.margin(),
        minute.hasRs() ? minute.rsScore() : null,
        minute.heartRateBpm());
  }
}
