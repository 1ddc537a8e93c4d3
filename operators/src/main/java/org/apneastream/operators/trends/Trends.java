package org.apneastream.operators.trends;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Erase;
import org.apneastream.operators.flow.Finding;
import org.apneastream.operators.flow.PublishedNight;
import org.apneastream.operators.flow.Sighting;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.NightSeverity;
import org.apneastream.schemas.avro.ScreeningStatus;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.schemas.avro.TrendDirection;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.Severity;
import org.apneastream.signal.trends.Assessment;
import org.apneastream.signal.trends.TrendRule;
import org.apneastream.signal.trends.ValidNight;
import org.jspecify.annotations.Nullable;

/** Publishes a patient's trend when they are first heard, and with each revision of a night. */
public final class Trends extends KeyedProcessFunction<String, Finding, Trend> {
  private static final int SPARKLINE_NIGHTS = 14;

  private final TrendRule rule;

  /** It expires with {@link Lifetimes#TREND}. */
  private transient ValueState<RecentNights> state;

  public Trends(TrendRule rule) {
    this.rule = rule;
  }

  @Override
  public void open(OpenContext context) {
    state =
        getRuntimeContext()
            .getState(
                Lifetimes.expiring(
                    new ValueStateDescriptor<>(
                        "recent-nights", new RecentNights.Format().serializer()),
                    Lifetimes.TREND));
  }

  @Override
  public void processElement(Finding finding, Context context, Collector<Trend> out)
      throws Exception {
    if (finding instanceof PublishedNight published) {
      Night night = published.night();
      RecentNights recent =
          Objects.requireNonNullElseGet(
              state.value(), () -> new RecentNights(night.getCohort(), night.getSite()));
      // Twice the rule's days, since it counts them from the last night that is valid.
      recent.put(night, Math.max(SPARKLINE_NIGHTS, 2 * rule.days()));
      publish(finding.patient(), recent, night.getAsOf().toEpochMilli(), out);
    } else if (finding instanceof Sighting sighting && state.value() == null) {
      publish(
          finding.patient(),
          new RecentNights(sighting.origin().cohort(), sighting.origin().site()),
          sighting.arrivalMillis(),
          out);
    } else if (finding instanceof Erase) {
      state.clear();
    }
  }

  private void publish(String patient, RecentNights recent, long asOfMillis, Collector<Trend> out)
      throws IOException {
    recent.revision++;
    recent.asOfMillis = Math.max(recent.asOfMillis, asOfMillis);
    state.update(recent);

    Assessment assessment = rule.assess(List.copyOf(recent.valid.values()));
    List<ValidNight> used = assessment.nights();
    Trend.Builder trend =
        Trend.newBuilder()
            .setPatient(patient)
            .setCohort(recent.cohort)
            .setSite(recent.site)
            .setRevision(recent.revision)
            .setAsOf(Instant.ofEpochMilli(recent.asOfMillis))
            .setLastNight(recent.lastNight)
            .setStatus(ScreeningStatus.valueOf(assessment.status().name()))
            .setReason(assessment.reason())
            .setValidNights(used.size())
            .setDirection(TrendDirection.valueOf(assessment.direction().name()))
            .setModelChanged(assessment.modelChanged())
            .setRecentAhi(sparkline(recent));
    Ahi ahi = assessment.ahi();
    if (ahi != null) {
      trend
          .setFromNight(used.get(0).date())
          .setToNight(used.get(used.size() - 1).date())
          .setAhi(ahi.estimate())
          .setAhiLow(ahi.low())
          .setAhiHigh(ahi.high());
    }
    Severity severity = assessment.severity();
    out.collect(
        trend
            .setSeverity(severity == null ? null : NightSeverity.valueOf(severity.name()))
            .build());
  }

  private static List<@Nullable Float> sparkline(RecentNights recent) {
    List<@Nullable Float> points = new ArrayList<>();
    for (int ago = SPARKLINE_NIGHTS - 1; recent.lastNight != null && ago >= 0; ago--) {
      ValidNight night = recent.valid.get(recent.lastNight.minusDays(ago));
      points.add(night == null ? null : night.ahi().estimate());
    }
    return points;
  }
}
