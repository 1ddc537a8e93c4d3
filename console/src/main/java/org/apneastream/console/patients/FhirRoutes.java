package org.apneastream.console.patients;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Json;
import org.apneastream.console.http.Paging;
import org.apneastream.console.http.Period;
import org.apneastream.console.http.Route;
import org.apneastream.console.store.Statements;
import org.jspecify.annotations.Nullable;

/** Nights and a status as FHIR R4 Observations. */
final class FhirRoutes {
  /** The status is not a night, so only a client that asks gets it. */
  record Wanted(@Nullable LocalDate from, @Nullable LocalDate to, @Nullable Boolean withStatus)
      implements Period {}

  private final Statements patients;
  private final Statements nights;

  FhirRoutes(Statements patients, Statements nights) {
    this.patients = patients;
    this.nights = nights;
  }

  @Route(
      value = "GET /api/v1/patients/{id}/observations",
      access = Access.READ,
      writes = "application/fhir+json",
      summary =
          "A patient's nights, and on request their status, as a FHIR R4 Bundle of Observations")
  JsonNode listObservations(Call call, Wanted wanted) {
    String patient = call.patient();
    Optional<PatientRoutes.Listed> status = PatientRoutes.find(patients, patient);
    List<Observation> observations = new ArrayList<>();
    if (Objects.equals(wanted.withStatus, true)) {
      status.map(Observations::ofStatus).ifPresent(observations::add);
    }
    for (NightRoutes.Listed night :
        Paging.whole(nights.named("nights"))
            .with(wanted)
            .with("patient", patient)
            .list(NightRoutes.Listed.class)) {
      observations.add(Observations.ofNight(patient, night));
    }
    ObjectNode bundle =
        Json.MAPPER.createObjectNode().put("resourceType", "Bundle").put("type", "collection");
    for (Observation observation : observations) {
      if (status.filter(PatientRoutes.Listed::synthetic).isPresent()) {
        observation.markAsTest();
      }
      observation.addTo(bundle);
    }
    return bundle;
  }
}
