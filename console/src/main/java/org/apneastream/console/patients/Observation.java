package org.apneastream.console.patients;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.UUID;
import org.apneastream.console.http.Json;
import org.apneastream.signal.basics.Resources;
import org.jspecify.annotations.Nullable;

/** One FHIR R4 Observation. LOINC has no code for an AHI from ECG, so the codes are local. */
final class Observation {
  private static final ObjectNode TEMPLATE =
      (ObjectNode)
          Json.object(Resources.text(Observation.class, "observation.json").getBytes(UTF_8));
  private static final String TERMINOLOGY = "http://terminology.hl7.org/CodeSystem/";
  private static final String LOCAL = "urn:apneastream:";

  private final ObjectNode json = TEMPLATE.deepCopy();

  /**
   * The id follows from the topic and the patient, so a receiver can replace an earlier revision.
   */
  Observation(String topic, String patient, boolean provisional, Instant issued) {
    json.put("id", UUID.nameUUIDFromBytes((topic + patient).getBytes(UTF_8)).toString())
        .put("status", provisional ? "preliminary" : "final")
        .put("issued", issued.toString())
        .putObject("subject")
        .put("type", "Patient")
        .putObject("identifier")
        .put("system", LOCAL + "patient")
        .put("value", patient);
  }

  /** In place of the template's, which is the AHI from heartbeats. */
  void code(String code, String text) {
    concept(json.putObject("code").put("text", text), LOCAL + "observation", code);
  }

  /** Adds to the words that a reader sees first. */
  void qualify(String words) {
    json.withObjectProperty("code").put("text", json.at("/code/text").asText() + ", " + words);
  }

  void period(Temporal start, Temporal end) {
    json.putObject("effectivePeriod").put("start", start.toString()).put("end", end.toString());
  }

  void method(String text) {
    json.putObject("method").put("text", text);
  }

  void note(@Nullable String text) {
    if (text != null) {
      json.withArrayProperty("note").addObject().put("text", text);
    }
  }

  void value(Number value, String unit) {
    quantity(json, value, unit);
  }

  /** A code of the local system of this name. */
  void value(String system, String code) {
    concept(json.putObject("valueCodeableConcept").put("text", code), LOCAL + system, code);
  }

  void absent(String why) {
    concept(
        json.putObject("dataAbsentReason").put("text", why),
        TERMINOLOGY + "data-absent-reason",
        "unknown");
  }

  /** Null adds nothing. */
  void component(String code, @Nullable Number value, String unit) {
    if (value != null) {
      quantity(component(code), value, unit);
    }
  }

  /** A code of the local system of the component's name. Null adds nothing. */
  void coded(String code, @Nullable String value) {
    if (value != null) {
      concept(component(code).putObject("valueCodeableConcept"), LOCAL + code, value);
    }
  }

  void text(String code, @Nullable String value) {
    if (value != null) {
      component(code).put("valueString", value);
    }
  }

  void flag(String code, boolean value) {
    component(code).put("valueBoolean", value);
  }

  void markAsTest() {
    coding(
        json.putObject("meta").putArray("security").addObject(),
        TERMINOLOGY + "v3-ActReason",
        "HTEST");
  }

  void addTo(ObjectNode bundle) {
    bundle
        .withArrayProperty("entry")
        .addObject()
        .put("fullUrl", "urn:uuid:" + json.path("id").asText())
        .set("resource", json);
  }

  private ObjectNode component(String code) {
    ObjectNode component = json.withArrayProperty("component").addObject();
    concept(component.putObject("code"), LOCAL + "observation", code);
    return component;
  }

  private static void concept(ObjectNode concept, String system, String code) {
    coding(concept.putArray("coding").addObject(), system, code);
  }

  private static void coding(ObjectNode coding, String system, String code) {
    coding.put("system", system).put("code", code);
  }

  private static void quantity(ObjectNode owner, Number value, String unit) {
    coding(
        owner
            .putObject("valueQuantity")
            .put("value", Math.round(value.doubleValue() * 10) / 10.0)
            .put("unit", unit),
        "http://unitsofmeasure.org",
        unit);
  }
}
