package org.apneastream.operators.trends;

import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.PublishedNight;
import org.apneastream.operators.flow.Sighting;
import org.apneastream.operators.flow.TherapyPeriods;
import org.apneastream.operators.internal.base.FindingOperator;
import org.apneastream.operators.internal.base.Onward;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.internal.messages.AdditionTypes;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.signal.trends.TrendRule;

/**
 * Publishes a patient's trend when they are first heard, and with each revision of a night or of
 * their therapy. {@link AdditionTypes#TRENDS} has the same with their additions.
 */
public final class Trends extends FindingOperator<Trend> {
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
    take(PublishedNight.class, this::revise);
    take(TherapyPeriods.class, this::treat);
    take(Sighting.class, this::begin);
  }

  private void revise(PublishedNight published, Context context, Collector<Trend> out)
      throws IOException {
    RecentNights recent = recent();
    recent.put(new WithAdditions<>(published.night(), published.additions()), rule);
    publish(recent, published.night().getAsOf().toEpochMilli(), context, out);
  }

  private void treat(TherapyPeriods periods, Context context, Collector<Trend> out)
      throws IOException {
    RecentNights recent = recent();
    if (!recent.put(periods.therapy())) {
      return;
    }
    if (recent.revision == 0) {
      stored.update(recent);
    } else {
      publish(recent, periods.receipt().arrivalMillis(), context, out);
    }
  }

  private void begin(Sighting sighting, Context context, Collector<Trend> out) throws IOException {
    RecentNights recent = recent();
    if (recent.revision == 0) {
      recent.cohort = sighting.origin().cohort();
      recent.site = sighting.origin().site();
      publish(recent, sighting.arrivalMillis(), context, out);
    }
  }

  private RecentNights recent() throws IOException {
    return Objects.requireNonNullElseGet(stored.value(), () -> new RecentNights("", ""));
  }

  private void publish(RecentNights recent, long asOfMillis, Context context, Collector<Trend> out)
      throws IOException {
    recent.revision++;
    recent.asOfMillis = Math.max(recent.asOfMillis, asOfMillis);
    stored.update(recent);
    WithAdditions<Trend> trend = TrendMessage.of(context.getCurrentKey(), recent, rule);
    context.output(AdditionTypes.TRENDS, trend);
    out.collect(trend.message());
  }
}
