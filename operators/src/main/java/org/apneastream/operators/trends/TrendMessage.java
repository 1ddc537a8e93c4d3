package org.apneastream.operators.trends;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apneastream.operators.internal.messages.Symbols;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.schemas.avro.TrendStanding;
import org.apneastream.schemas.avro.TrendTherapy;
import org.apneastream.signal.internal.trends.Basis;
import org.apneastream.signal.internal.trends.Failures;
import org.apneastream.signal.internal.trends.KnownNight;
import org.apneastream.signal.internal.trends.Standing;
import org.apneastream.signal.internal.trends.TherapySummary;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.trends.Assessment;
import org.apneastream.signal.trends.TrendRule;
import org.apneastream.signal.trends.ValidNight;
import org.jspecify.annotations.Nullable;

/** Sums up a patient's nights, as the message that is published. */
final class TrendMessage {
  private static final int SPARKLINE_NIGHTS = 14;

  private TrendMessage() {}

  static WithAdditions<Trend> of(String patient, RecentNights recent, TrendRule rule) {
    List<KnownNight> nights = recent.all();
    Standing standing = Standing.of(rule, nights);
    Assessment assessment = standing.screening().assessment();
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
            .setReason(standing.reason())
            .setValidNights(used.size())
            .setSeverity(Symbols.of(assessment.severity()))
            .setDirection(Symbols.of(assessment.direction()))
            .setModelChanged(assessment.modelChanged())
            .setRecentAhi(sparkline(nights, KnownNight::screens, recent.lastNight));
    Ahi ahi = assessment.ahi();
    if (ahi != null) {
      trend
          .setFromNight(used.get(0).date())
          .setToNight(used.get(used.size() - 1).date())
          .setAhi(ahi.estimate())
          .setAhiLow(ahi.low())
          .setAhiHigh(ahi.high());
    }
    Basis basis = standing.screening().basis();
    Failures failures = standing.failures();
    TherapySummary therapy = standing.therapy();
    return WithAdditions.of(trend.build())
        .with(
            new TrendStanding(
                basis == null ? null : basis.code(),
                standing.screening().chance(),
                failures == null ? null : failures.cause().code(),
                failures == null ? null : failures.cause().nextStep(),
                recent.firstNight,
                recent.therapyVersion))
        .with(
            therapy == null
                ? null
                : new TrendTherapy(
                    therapy.nights().size(),
                    therapy.fromNight(),
                    therapy.toNight(),
                    therapy.ahi(),
                    therapy.basis().code(),
                    sparkline(nights, KnownNight::showsTherapy, recent.lastNight)));
  }

  private static List<@Nullable Float> sparkline(
      List<KnownNight> nights, Predicate<KnownNight> shown, @Nullable LocalDate last) {
    Map<LocalDate, Float> byDate =
        nights.stream()
            .skip(Math.max(0, nights.size() - SPARKLINE_NIGHTS))
            .filter(shown)
            .collect(Collectors.toMap(KnownNight::date, KnownNight::estimate));
    List<@Nullable Float> points = new ArrayList<>();
    for (int ago = SPARKLINE_NIGHTS - 1; last != null && ago >= 0; ago--) {
      points.add(byDate.get(last.minusDays(ago)));
    }
    return points;
  }
}
