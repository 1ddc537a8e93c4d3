package org.apneastream.training.evaluation;

import java.util.Locale;

/** Ways to divide nights between learning and testing. The first four are those of Surrel 2018. */
public enum Protocol {
  CHALLENGE("Apnea-ECG's x records"),
  PATIENT_AGNOSTIC("a patient with two nights"),
  PATIENT_SPECIFIC("a patient with two nights, and another patient"),
  PATIENT_IDEAL("a patient with two nights, and another patient"),
  PATIENTS_LEFT_OUT("two patients"),
  HOSPITALS_LEFT_OUT("two cohorts"),
  /** A finished model on every night. */
  AS_GIVEN("a model file");

  private final String needs;

  Protocol(String needs) {
    this.needs = needs;
  }

  public String needs() {
    return needs;
  }

  /** Its name on the command line and in the JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
