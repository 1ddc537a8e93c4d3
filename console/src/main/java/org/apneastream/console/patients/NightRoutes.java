package org.apneastream.console.patients;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Page;
import org.apneastream.console.http.Paging;
import org.apneastream.console.http.Period;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.console.store.Statements;
import org.apneastream.recordings.cohorts.Timeline;
import org.apneastream.schemas.avro.AhiBasis;
import org.apneastream.schemas.avro.NightSeverity;
import org.apneastream.signal.internal.nights.Cause;
import org.apneastream.signal.internal.nights.Chance;
import org.jdbi.v3.core.mapper.Nested;
import org.jspecify.annotations.Nullable;

/** A patient's nights, and one night's minutes. */
final class NightRoutes {
  /** Each component is the column of that name in the query, but for the cause's next step. */
  record Listed(
      LocalDate night,
      @Nullable Float ahi,
      @Nullable Float ahiLow,
      @Nullable Float ahiHigh,
      @Nullable NightSeverity severity,
      boolean valid,
      boolean provisional,
      int monitoredMinutes,
      int scoredMinutes,
      int apneaMinutes,
      String model,
      @Nullable String personalModel,
      Instant start,
      Instant end,
      String timeZone,
      int revision,
      Instant asOf,
      AhiBasis basis,
      @Nullable Integer sleepFromMinute,
      @Nullable Integer sleepToMinute,
      @Nullable List<String> sleepEvidence,
      @Nullable Boolean daytimeSleep,
      @Nullable String cause,
      @Nullable String remark,
      @Nullable String nextStep,
      boolean onTherapy,
      @Nullable Float chance) {
    Listed {
      nextStep = Cause.ofCode(cause).map(Cause::nextStep).orElse(null);
      // A sleep test is made without therapy.
      chance = onTherapy ? null : chance;
    }
  }

  /** Its onset counts from the night's start. */
  record AirflowEvent(int onsetMillis, int durationMillis, boolean apnea) {}

  record Dates(@Nullable LocalDate from, @Nullable LocalDate to) implements Period {}

  /** Each series has an entry a minute, from the night's start. */
  record Detail(
      Listed summary,
      String labels,
      String qualities,
      List<Integer> probabilitiesPercent,
      List<Integer> heartRatesBpm,
      List<Integer> suggestedMinutes,
      List<AirflowEvent> events,
      @Nullable LocalDate previous,
      @Nullable LocalDate following) {}

  private record Stored(
      @Nested Timeline timeline,
      String labels,
      byte[] heartRatesBpm,
      @Nullable LocalDate previous,
      @Nullable LocalDate following) {}

  private final Statements sql;

  NightRoutes(Statements sql) {
    this.sql = sql;
  }

  @Route(
      value = "GET /api/v1/patients/{id}/nights",
      access = Access.READ,
      summary =
          "A patient's nights, latest first. \"chance\" is that of an AHI of 15 or more in a sleep test. "
              + Chance.POPULATION)
  Page<Listed> listNights(Call call, Dates period, Paging paging) {
    return paging.read(
        sql.named("nights").with(period).with("patient", call.patient()),
        Listed.class,
        night -> new Paging.Key(night.night().toEpochDay()));
  }

  @Route(
      value = "GET /api/v1/patients/{id}/nights/{night}",
      access = Access.READ,
      summary = "A night, minute by minute, with the minutes that are best to score")
  Detail getNight(Call call) {
    String patient = call.patient();
    Listed summary =
        Paging.whole(sql.named("nights"))
            .with(new Dates(call.night(), call.night()))
            .with("patient", patient)
            .first(Listed.class)
            .orElseThrow(() -> Problem.missing("night"));
    Stored stored =
        sql.named("minutes")
            .with("patient", patient)
            .with("night", call.night())
            .first(Stored.class)
            .orElseThrow(() -> Problem.missing("night"));
    return new Detail(
        summary,
        stored.labels,
        stored.timeline.qualities(),
        unsigned(stored.timeline.probabilitiesPercent()),
        unsigned(stored.heartRatesBpm),
        stored.timeline.suggestions(),
        sql.named("events")
            .with("patient", patient)
            .with("night", call.night())
            .list(AirflowEvent.class),
        stored.previous,
        stored.following);
  }

  private static List<Integer> unsigned(byte[] bytes) {
    return IntStream.range(0, bytes.length).mapToObj(i -> Byte.toUnsignedInt(bytes[i])).toList();
  }
}
