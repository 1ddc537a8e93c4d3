package org.apneastream.console.patients;

import java.time.Instant;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Page;
import org.apneastream.console.http.Paging;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.console.http.Sha256;
import org.apneastream.console.store.Outbox;
import org.apneastream.console.store.Statement;
import org.apneastream.console.store.Statements;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Erasure;
import org.apneastream.schemas.avro.NightSeverity;
import org.apneastream.schemas.avro.ScreeningStatus;
import org.apneastream.schemas.avro.TrendDirection;
import org.apneastream.signal.internal.nights.Chance;
import org.jspecify.annotations.Nullable;

/** The worklist, a clinician's decision, and erasure. */
final class PatientRoutes {

  enum Sort {
    ID,
    PRIORITY
  }

  /**
   * The fields are those of a Trend message and its additions, with the decision and the place in
   * the worklist.
   *
   * @param markerPending whether the status does not yet allow for a change of the therapy markers
   */
  record Listed(
      String id,
      String cohort,
      String site,
      boolean synthetic,
      ScreeningStatus status,
      String reason,
      Decision decision,
      int priority,
      @Nullable Float ahi,
      @Nullable Float ahiLow,
      @Nullable Float ahiHigh,
      @Nullable NightSeverity severity,
      TrendDirection direction,
      int validNights,
      @Nullable LocalDate fromNight,
      @Nullable LocalDate toNight,
      @Nullable LocalDate lastNight,
      @Nullable LocalDate modelChanged,
      List<@Nullable Float> recentAhi,
      Instant asOf,
      @Nullable String basis,
      @Nullable Float chance,
      @Nullable String cause,
      @Nullable String nextStep,
      int therapyNights,
      @Nullable LocalDate therapyFromNight,
      @Nullable LocalDate therapyToNight,
      @Nullable Float therapyAhi,
      @Nullable String therapyBasis,
      @Nullable List<@Nullable Float> recentTherapyAhi,
      boolean markerPending) {}

  record Filter(
      @Nullable String search,
      @Nullable String cohort,
      @Nullable String site,
      @Nullable ScreeningStatus status,
      @Nullable NightSeverity severity,
      @Nullable Decision decision,
      @Nullable TrendDirection direction,
      @Nullable Sort sort,
      @Nullable String cause,
      @Nullable Boolean therapy) {}

  /** With the status that it was made on, it is refused if that has changed meanwhile. */
  record Verdict(Decision decision, @Nullable String note, @Nullable ScreeningStatus status) {}

  private final Statements sql;
  private final Outbox outbox;

  PatientRoutes(Statements sql, Outbox outbox) {
    this.sql = sql;
    this.outbox = outbox;
  }

  @Route(
      value = "GET /api/v1/patients",
      access = Access.READ,
      summary =
          "Patients, by id or by priority. A search matches either end of an id. \"cause\" is a code or \"any\", and \"therapy\" is whether they have valid nights on therapy")
  Page<Listed> listPatients(Call call, Filter filter, Paging paging) {
    return call.audited(
        paging.read(
            query(sql, filter)
                .with("cause", CauseFilter.checked(filter.cause()))
                .with("cohorts", call.cohorts(filter.cohort())),
            Listed.class,
            patient -> new Paging.Key(patient.priority(), patient.id())),
        Listed::id);
  }

  @Route(
      value = "GET /api/v1/patients/{id}",
      access = Access.READ,
      summary =
          "A patient's status. \"chance\" is that of an AHI of 15 or more in a sleep test. "
              + Chance.POPULATION)
  Listed getPatient(Call call) {
    return find(sql, call.patient()).orElseThrow(PatientRoutes::unscored);
  }

  static Optional<Listed> find(Statements sql, String patient) {
    Filter none = new Filter(null, null, null, null, null, null, null, null, null, null);
    return Paging.whole(query(sql, none)).with("id", patient).first(Listed.class);
  }

  private static Statement query(Statements sql, Filter filter) {
    return sql.named("patients")
        .with(filter)
        .with("byPriority", filter.sort() == Sort.PRIORITY)
        .with("id", null)
        .with("cohorts", null);
  }

  @Route(
      value = "PUT /api/v1/patients/{id}/decision",
      access = Access.CARE,
      status = 204,
      summary = "Mark a patient referred, dismissed or open again")
  void decide(Call call, Verdict verdict) {
    if (sql.named("decide")
            .with(verdict)
            .with("patient", call.patient())
            .with("author", call.caller().name())
            .run()
        == 0) {
      throw verdict.status() == null
          ? unscored()
          : new Problem(
              409,
              "status",
              "The patient's status has changed. Reload the page, and decide again.");
    }
  }

  private static Problem unscored() {
    return new Problem(404, "No night of this patient has been scored yet.");
  }

  @Route(
      value = "DELETE /api/v1/patients/{id}",
      access = Access.ERASE,
      status = 204,
      summary = "Erase a patient from the database and the job, for good")
  void erasePatient(Call call) {
    String id = call.http().pathParam("id");
    boolean onlyRejected =
        Rules.isId(id)
            && sql.named("only-rejected")
                .with("patient", id)
                .with("cohorts", call.caller().cohorts())
                .first(Boolean.class)
                .orElse(false);
    String patient = onlyRejected ? id : call.patient();
    call.audit("the id's SHA-256 is " + HexFormat.of().formatHex(Sha256.of(patient)), List.of());
    // Kafka first: the job clears the database too, should the second step fail.
    outbox.send(Topic.ERASURES, patient, MessageFormat.ERASURE.encode(new Erasure(patient)));
    sql.named("erase").with("patient", patient).run();
  }
}
