package org.apneastream.console.patients;

import java.time.Instant;
import java.time.LocalDate;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Page;
import org.apneastream.console.http.Paging;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.console.store.Statements;
import org.jspecify.annotations.Nullable;

/** What is noted on a patient's timeline. */
final class MarkerRoutes {
  enum Kind {
    THERAPY_START,
    THERAPY_STOP,
    NOTE,
    REFERRED,
    DISMISSED,
    OPEN
  }

  /** The kinds that are not decisions. */
  enum AddedKind {
    THERAPY_START,
    THERAPY_STOP,
    NOTE
  }

  record Listed(long id, LocalDate night, Kind kind, String note, String author, Instant created) {}

  record Addition(LocalDate night, AddedKind kind, @Nullable String note) {}

  private final Statements sql;

  MarkerRoutes(Statements sql) {
    this.sql = sql;
  }

  @Route(
      value = "GET /api/v1/patients/{id}/markers",
      access = Access.READ,
      summary = "Markers and decisions, newest first. Analysts get them without their notes")
  Page<Listed> listMarkers(Call call, Paging paging) {
    return paging.read(
        sql.named("markers")
            .with("patient", call.patient())
            .with("withNotes", Access.CARE.admits(call.caller())),
        Listed.class,
        marker -> new Paging.Key(marker.id()));
  }

  @Route(
      value = "POST /api/v1/patients/{id}/markers",
      access = Access.CARE,
      status = 201,
      summary =
          "Add a marker. Therapy holds from the night of a start, up to the night before a stop, and the job revises the status")
  Listed addMarker(Call call, Addition marker) {
    return sql.named("add-marker")
        .with(marker)
        .with("patient", call.patient())
        .with("author", call.caller().name())
        .first(Listed.class)
        .orElseThrow(() -> Problem.missing("patient"));
  }

  @Route(
      value = "DELETE /api/v1/patients/{id}/markers/{marker}",
      access = Access.CARE,
      status = 204,
      summary = "Remove a marker. Decisions stay")
  void removeMarker(Call call) {
    if (sql.named("remove-marker")
            .with("patient", call.patient())
            .with("id", call.number("marker"))
            .run()
        == 0) {
      throw Problem.missing("removable marker");
    }
  }
}
