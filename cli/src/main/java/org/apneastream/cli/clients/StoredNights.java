package org.apneastream.cli.clients;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.apneastream.jobs.database.Database;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.replayer.ledger.PatientNight;
import org.apneastream.signal.packing.Resources;
import org.apneastream.signal.svm.Reference;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/** Reads the nights table. */
public record StoredNights(Database database) {
  /** The columns that the commands print. */
  public record Row(
      String patient,
      LocalDate night,
      int scoredMinutes,
      int apneaMinutes,
      @Nullable Float ahi,
      @Nullable Float ahiLow,
      @Nullable Float ahiHigh,
      @Nullable String severity,
      boolean provisional,
      String model,
      @Nullable String personalModel) {
    public PatientNight key() {
      return new PatientNight(patient, night);
    }
  }

  /** A night's minutes. */
  public record Timeline(
      boolean provisional,
      boolean valid,
      Instant asOf,
      Instant start,
      String timeZone,
      String qualities,
      byte[] probabilitiesPercent) {
    /** Why the job could not learn from this, or null. The job has no way to answer the sender. */
    @Nullable String misfit(Reference reference, Instant minuteZero) {
      if (asOf.plus(Lifetimes.NIGHT_HISTORY).isBefore(Instant.now())) {
        return "it arrived over "
            + Lifetimes.NIGHT_HISTORY.toDays()
            + " days ago, and the job no longer has its minutes";
      }
      if (provisional) {
        return null;
      }
      if (reference instanceof Reference.Scored scored) {
        return scored.overrun(
            (int) Duration.between(minuteZero.truncatedTo(ChronoUnit.MINUTES), start).toMinutes()
                + qualities.length());
      }
      return valid ? null : "an AHI needs a night of four scorable hours";
    }
  }

  /** By patient, then by night. A null cohort or patient stands for all. */
  public List<Row> list(@Nullable String cohort, @Nullable String patient, int limit) {
    return jdbi()
        .withHandle(
            handle ->
                handle
                    .createQuery(Resources.text(StoredNights.class, "list-nights.sql"))
                    .bind("cohort", cohort)
                    .bind("patient", patient)
                    .bind("limit", limit)
                    .map(ConstructorMapper.of(Row.class))
                    .list());
  }

  Optional<Timeline> timeline(PatientNight night) {
    return jdbi()
        .withHandle(
            handle ->
                handle
                    .createQuery(Resources.text(StoredNights.class, "night-minutes.sql"))
                    .bind("patient", night.patient())
                    .bind("night", night.night())
                    .map(ConstructorMapper.of(Timeline.class))
                    .findOne());
  }

  private Jdbi jdbi() {
    return Jdbi.create(database.url(), database.properties());
  }
}
