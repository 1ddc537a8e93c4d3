package org.apneastream.console.patients;

import java.util.Locale;
import org.apneastream.schemas.avro.AhiBasis;
import org.apneastream.schemas.avro.ScreeningStatus;
import org.apneastream.signal.internal.nights.Cause;
import org.apneastream.signal.internal.nights.Chance;
import org.jspecify.annotations.Nullable;

/**
 * What a night and a status say in FHIR. A client may count on the order of the first components.
 */
final class Observations {
  private static final String PER_HOUR = "/h";

  private Observations() {}

  static Observation ofNight(String patient, NightRoutes.Listed night) {
    var observation =
        new Observation(night.night().toString(), patient, night.provisional(), night.asOf());
    observation.period(night.start(), night.end());
    boolean counted = night.basis() == AhiBasis.AIRFLOW;
    if (counted) {
      observation.code("airflow-ahi", "Apnea-hypopnea index, counted in airflow");
    }
    if (night.onTherapy()) {
      observation.qualify("on therapy");
    }
    observation.method(
        (counted
                ? "Events counted in airflow by ApneaStream method "
                : "Minutes classified from the heartbeats of a single-lead ECG by ApneaStream model ")
            + night.model()
            + (night.personalModel() == null
                ? ""
                : " and personal model " + night.personalModel()));
    if (night.valid() && night.ahi() != null) {
      observation.value(night.ahi(), PER_HOUR);
      interval(observation, night.ahiLow(), night.ahiHigh());
    } else {
      observation.absent(
          Cause.ofCode(night.cause())
              .map(cause -> "The night is not valid: " + cause.words() + ". " + cause.nextStep())
              .orElse("The night has under four scorable hours."));
    }
    observation.component("scored-time", night.scoredMinutes(), "min");
    observation.flag("on-therapy", night.onTherapy());
    chance(observation, night.chance());
    cause(observation, night.cause(), night.nextStep());
    observation.note(night.remark());
    return observation;
  }

  static Observation ofStatus(PatientRoutes.Listed patient) {
    var observation =
        new Observation(
            "status ",
            patient.id(),
            patient.status() == ScreeningStatus.COLLECTING || patient.markerPending(),
            patient.asOf());
    observation.code(
        "screening-status", "Sleep apnea screening status, from nights without therapy");
    observation.value("screening-status", patient.status().name().toLowerCase(Locale.ROOT));
    if (patient.fromNight() != null && patient.toNight() != null) {
      observation.period(patient.fromNight(), patient.toNight());
    }
    observation.note(patient.reason());
    observation.component("valid-nights", patient.validNights(), "1");
    observation.component("mean-ahi", patient.ahi(), PER_HOUR);
    interval(observation, patient.ahiLow(), patient.ahiHigh());
    observation.coded("basis", patient.basis());
    chance(observation, patient.chance());
    cause(observation, patient.cause(), patient.nextStep());
    if (patient.therapyNights() > 0) {
      observation.component("therapy-nights", patient.therapyNights(), "1");
      observation.component("therapy-mean-ahi", patient.therapyAhi(), PER_HOUR);
      observation.coded("therapy-basis", patient.therapyBasis());
    }
    return observation;
  }

  private static void interval(Observation observation, @Nullable Float low, @Nullable Float high) {
    observation.component("estimated-ahi-low", low, PER_HOUR);
    observation.component("estimated-ahi-high", high, PER_HOUR);
  }

  /** No screening is certain, so it stays within 1 and 99%. */
  private static void chance(Observation observation, @Nullable Float chance) {
    if (chance != null) {
      observation.component(
          "chance-of-15-or-more", Math.max(1, Math.min(99, Math.round(100 * chance))), "%");
      observation.note(Chance.POPULATION);
    }
  }

  private static void cause(
      Observation observation, @Nullable String cause, @Nullable String nextStep) {
    observation.coded("cause", cause);
    observation.text("next-step", nextStep);
  }
}
