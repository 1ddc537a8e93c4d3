package org.apneastream.console.ingest;

import java.util.List;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Guard;
import org.apneastream.console.http.Problem;
import org.apneastream.console.store.Statements;
import org.apneastream.console.store.Store;

/** Holds each patient to the cohort of their first upload, before the job has seen any. */
record Enrolment(Statements sql, Guard guard) {
  Enrolment(Store store, Guard guard) {
    this(store.statements(Enrolment.class, "ingest.sql"), guard);
  }

  /** Throws unless the caller may add data to this patient; else audits that. */
  void admit(Call call, String patient, String cohort, String site) {
    List<String> unused = call.cohorts(cohort);
    String known =
        guard
            .cohortOf(patient)
            .or(
                () -> {
                  sql.named("enrol")
                      .with("patient", patient)
                      .with("cohort", cohort)
                      .with("site", site)
                      .run();
                  return guard.cohortOf(patient);
                })
            .orElseThrow(() -> new Problem(410, "patient", "That patient has been erased."));
    if (!known.equals(cohort)) {
      call.log(call.caller().name(), false, "another cohort's patient", List.of(patient));
      throw call.caller().reaches(known)
          ? new Problem(409, "cohort", "That patient is in the cohort " + known + ".")
          : new Problem(403, "patient", "That patient's id is in use in another cohort.");
    }
    call.audit("", List.of(patient));
  }
}
