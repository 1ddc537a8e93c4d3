package org.apneastream.console.patients;

import java.util.List;
import org.apneastream.console.http.Endpoint;
import org.apneastream.console.store.Outbox;
import org.apneastream.console.store.Statements;
import org.apneastream.console.store.Store;

/** The routes about single patients and the list of them. */
public final class Patients {
  private Patients() {}

  public static List<Endpoint> endpoints(Store store, Outbox outbox) {
    Statements patients = store.statements(Patients.class, "patients.sql");
    Statements nights = store.statements(Patients.class, "nights.sql");
    return Endpoint.allOf(
        new PatientRoutes(patients, outbox),
        new MarkerRoutes(patients),
        new NightRoutes(nights),
        new LabelRoutes(nights, outbox),
        new FhirRoutes(patients, nights));
  }
}
