package org.apneastream.operators.nights;

import org.apache.flink.api.common.state.MapState;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Finding;
import org.apneastream.operators.flow.LiveMinutes;
import org.apneastream.operators.flow.PublishedNight;
import org.apneastream.operators.flow.Report;
import org.apneastream.operators.flow.Results;
import org.apneastream.operators.flow.ScoredNight;
import org.apneastream.operators.flow.Sighting;
import org.apneastream.operators.internal.base.FindingOperator;
import org.apneastream.operators.internal.base.Onward;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.internal.messages.AdditionTypes;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Night;

/**
 * Turns each scored night into the next revision of its record, in {@link Results#NIGHTS} and, with
 * its additions, in {@link AdditionTypes#NIGHTS}. The main output is what the trend needs.
 */
public final class NightSummaries extends FindingOperator<Finding> {
  /** By epoch day. It is written after the night's margins, so it expires no sooner. */
  private transient MapState<Long, NightCounts> countsByDay;

  public NightSummaries() {
    super(Onward.asFinding());
  }

  @Override
  protected void declare(PatientState state) {
    countsByDay = state.map("tallies", new NightCounts.Format(), Lifetimes.NIGHT_HISTORY);
    take(ScoredNight.class, this::revise);
    // Each of these would cost the trend a read of its state, or at least of its key.
    take(LiveMinutes.class, (live, context, out) -> {});
    take(
        Sighting.class,
        (sighting, context, out) -> {
          if (sighting.first()) {
            out.collect(sighting);
          }
        });
  }

  private void revise(ScoredNight night, Context context, Collector<Finding> out) throws Exception {
    long day = night.night().toEpochDay();
    NightCounts counts = countsByDay.get(day);
    Report report = night.report();
    if (report != null) {
      counts = (counts == null ? NightCounts.EMPTY : counts).plus(report);
    }
    if (counts == null) {
      // The night's history ran out between the SVM's read and this one.
      return;
    }
    counts = counts.revised(night.asOfMillis());
    countsByDay.put(day, counts);
    WithAdditions<Night> published = NightMessage.of(night, counts);
    context.output(AdditionTypes.NIGHTS, published);
    context.output(Results.NIGHTS, published.message());
    out.collect(new PublishedNight(published.message(), published.headers()));
  }
}
