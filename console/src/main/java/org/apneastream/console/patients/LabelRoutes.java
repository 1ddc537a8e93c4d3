package org.apneastream.console.patients;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.console.store.Outbox;
import org.apneastream.console.store.Statements;
import org.apneastream.recordings.cohorts.Timeline;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.signal.svm.Reference;
import org.jspecify.annotations.Nullable;

/** What a patient's own model learns from. Changes go through Kafka, and show a moment later. */
final class LabelRoutes {
  record Minute(Integer minute, Boolean apnea) {}

  /** Minutes from the night's start, or else an AHI. They apply from the next night by default. */
  record Given(
      @Nullable List<Minute> minutes,
      @Nullable Float ahi,
      @Nullable LocalDate firstNight,
      @Nullable Instant start) {}

  record Stored(List<Minute> minutes, @Nullable Float ahi, @Nullable LocalDate firstNight) {}

  record Lesson(LocalDate night, LocalDate firstNight, int minutes, @Nullable Float ahi) {}

  /** {@code id} is that of the personal model that scored the latest night. */
  record PersonalModel(@Nullable String id, List<Lesson> lessons) {}

  private final Statements sql;
  private final Outbox outbox;

  LabelRoutes(Statements sql, Outbox outbox) {
    this.sql = sql;
    this.outbox = outbox;
  }

  @Route(
      value = "GET /api/v1/patients/{id}/nights/{night}/labels",
      access = Access.READ,
      summary = "A night's scored minutes or reference AHI")
  Stored getLabels(Call call) {
    String patient = call.patient();
    Optional<Lesson> lesson =
        sql.named("lessons")
            .with("patient", patient)
            .with("night", call.night())
            .first(Lesson.class);
    return new Stored(
        sql.named("labelled-minutes")
            .with("patient", patient)
            .with("night", call.night())
            .list(Minute.class),
        lesson.map(Lesson::ahi).orElse(null),
        lesson.map(Lesson::firstNight).orElse(null));
  }

  @Route(
      value = "PUT /api/v1/patients/{id}/nights/{night}/labels",
      access = Access.CARE,
      status = 202,
      summary =
          "Replace a night's labels with scored minutes or a reference AHI. Minutes count from start, by default the night's")
  void putLabels(Call call, Given given) {
    String patient = call.patient();
    Timeline timeline =
        sql.named("minutes")
            .with("patient", patient)
            .with("night", call.night())
            .first(Timeline.class)
            .orElseThrow(() -> Problem.missing("night"));
    List<Minute> minutes = Objects.requireNonNullElse(given.minutes(), List.of());
    Float ahi = given.ahi();
    if (minutes.isEmpty() && ahi == null) {
      throw Problem.in("minutes", "or ahi is required");
    }
    Labels labels =
        checked(
            new Labels(
                patient,
                call.night(),
                Objects.requireNonNullElse(given.firstNight(), call.night().plusDays(1)),
                minutes.stream()
                    .map(label -> new MinuteLabel(label.minute(), label.apnea()))
                    .toList(),
                ahi,
                false,
                Objects.requireNonNullElse(given.start(), timeline.start())));
    String misfit =
        timeline.misfit(
            ahi == null
                ? Reference.Scored.of(
                    minutes.stream().collect(Collectors.toMap(Minute::minute, Minute::apnea)))
                : new Reference.Measured(ahi),
            labels.getStart());
    if (misfit != null) {
      throw new Problem(
          422,
          ahi == null ? "minutes" : "ahi",
          "The model cannot learn from this night: " + misfit + ".");
    }
    send(labels);
  }

  @Route(
      value = "DELETE /api/v1/patients/{id}/nights/{night}/labels",
      access = Access.CARE,
      status = 202,
      summary = "Withdraw a night's labels")
  void withdrawLabels(Call call) {
    send(
        checked(
            new Labels(
                call.patient(),
                call.night(),
                call.night().plusDays(1),
                List.of(),
                null,
                false,
                null)));
  }

  @Route(
      value = "GET /api/v1/patients/{id}/personal-model",
      access = Access.READ,
      summary = "The personal model that scored the latest night, if any, and the labelled nights")
  PersonalModel getPersonalModel(Call call) {
    String patient = call.patient();
    return new PersonalModel(
        sql.named("personal-model").with("patient", patient).first(String.class).orElse(null),
        sql.named("lessons").with("patient", patient).with("night", null).list(Lesson.class));
  }

  @Route(
      value = "DELETE /api/v1/patients/{id}/personal-model",
      access = Access.CARE,
      status = 202,
      summary = "Forget all of a patient's labels")
  void resetPersonalModel(Call call) {
    send(
        new Labels(
            call.patient(),
            LocalDate.EPOCH,
            LocalDate.EPOCH.plusDays(1),
            List.of(),
            null,
            true,
            null));
  }

  private static Labels checked(Labels labels) {
    try {
      Rules.check(labels);
      return labels;
    } catch (BadMessageException e) {
      throw Problem.of(e);
    }
  }

  private void send(Labels labels) {
    outbox.send(Topic.LABELS, labels.getPatient(), MessageFormat.LABELS.encode(labels));
  }
}
