package org.apneastream.operators.trends;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.PublishedNight;
import org.apneastream.operators.flow.Sighting;
import org.apneastream.operators.internal.base.FindingOperator;
import org.apneastream.operators.internal.base.Onward;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.internal.messages.Symbols;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.trends.Assessment;
import org.apneastream.signal.trends.TrendRule;
import org.apneastream.signal.trends.ValidNight;
import org.jspecify.annotations.Nullable;

/** Publishes a patient's trend when they are first heard, and with each revision of a night. */
public final class Trends extends FindingOperator<Trend> {
  private static final int SPARKLINE_NIGHTS = 14;

  private final TrendRule rule;

  /** It expires with {@link Lifetimes#TREND}. */
  private transient ValueState<RecentNights> stored;

  public Trends(TrendRule rule) {
    super(Onward.nowhere());
    this.rule = rule;
  }

  @Override
  protected void declare(PatientState state) {
    stored = state.value("recent-nights", new RecentNights.Format(), Lifetimes.TREND);
    take(PublishedNight.class, (published, context, out) -> revise(published.night(), out));
    take(Sighting.class, (sighting, context, out) -> begin(sighting, out));
  }

  private void revise(Night night, Collector<Trend> out) throws IOException {
    RecentNights recent =
        Objects.requireNonNullElseGet(
            stored.value(), () -> new RecentNights(night.getCohort(), night.getSite()));
    // Twice the rule's days, since it counts them from the last night that is valid.
    recent.put(night, Math.max(SPARKLINE_NIGHTS, 2 * rule.days()));
    publish(night.getPatient(), recent, night.getAsOf().toEpochMilli(), out);
  }

  private void begin(Sighting sighting, Collector<Trend> out) throws IOException {
    if (stored.value() == null) {
      publish(
          sighting.patient(),
          new RecentNights(sighting.origin().cohort(), sighting.origin().site()),
          sighting.arrivalMillis(),
          out);
    }
  }

  private void publish(String patient, RecentNights recent, long asOfMillis, Collector<Trend> out)
      throws IOException {
    recent.revision++;
    recent.asOfMillis = Math.max(recent.asOfMillis, asOfMillis);
    stored.update(recent);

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
            .setStatus(Symbols.of(assessment.status()))
            .setReason(assessment.reason())
            .setValidNights(used.size())
            .setSeverity(Symbols.of(assessment.severity()))
            .setDirection(Symbols.of(assessment.direction()))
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
    out.collect(trend.build());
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
