package org.apneastream.cli;

import static org.awaitility.Awaitility.await;

/** Uploads over HTTP, and erasure. */
abstract class IngestChecks {
  private final Clinic clinic = ConsoleITCase.clinic;
  private final Api avro = clinic.admin.with("Content-Type", "application/avro");

  /** As another maker's app would write it, without our classes. */
  private static ObjectNode json(Upload upload) {
    ObjectNode node = Api.JSON.createObjectNode()
        .put("patient", upload.getPatient()).put("cohort", upload.getCohort()).put("site", "s").put("device", "strap").put("recording", "sleep")
        .put("recordingStart", upload.getRecordingStart().atOffset(ZoneOffset.ofHours(2)).toString()).put("timeZone", upload.getTimeZone())
        .put("sequence", upload.getSequence()).put("last", upload.getLast()).put("offsetMillis", upload.getOffsetMillis()).put("durationMillis", upload.getDurationMillis());
    BeatSeries beats = (BeatSeries) upload.getPayload();
    node.putObject("payload").put("type", "BeatSeries").putPOJO("intervalsMillis", beats.getIntervalsMillis()).putPOJO("rsMicrovolts", beats.getRsMicrovolts());
    return node.putPOJO("activityCounts", upload.getActivityCounts());
  }

  @Test
  void jsonAndAvroGiveTheNightThatKafkaDoes() throws Exception {
    clinic.up.send(Clinic.uploads("way-kafka", "ways", 3, 1));
    for (Upload upload : Clinic.uploads("way-avro", "ways", 3, 1)) {
      avro.send("POST", "uploads", MessageFormat.UPLOAD.encode(upload)).is(202);
    }
    for (Upload upload : Clinic.uploads("way-json", "ways", 3, 1)) {
      clinic.admin.send("POST", "uploads", json(upload).toString().getBytes(upload.getLast() ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)).is(202);
    }

    assertThat(clinic.up.rows(3, "SELECT night, labels, ahi FROM nights WHERE cohort = 'ways' AND valid AND NOT provisional").stream().distinct()).hasSize(1);
  }

  @Test
  void aBadUploadNamesItsFieldAndLeavesNoTrace() throws Exception {
    Upload good = Clinic.uploads("bad", "ways", 3, 1).get(0);
    Map<String, Consumer<ObjectNode>> faults = Map.of(
        "device", node -> node.remove("device"),
        "sequence", node -> node.put("sequence", 1.5),
        "timeZone", node -> node.put("timeZone", "Mars"),
        "recordingStart", node -> node.put("recordingStart", "2999-01-01T00:00Z"),
        "colour", node -> node.put("colour", "red"),
        "payload.type", node -> node.putObject("payload"),
        "payload.intervalsMillis[1]", node -> node.withObjectProperty("payload").putArray("intervalsMillis").add(1).add("x"),
        "intervalsMillis", node -> node.withObjectProperty("payload").putArray("intervalsMillis").add(1).add(-1));
    for (var fault : faults.entrySet()) {
      ObjectNode node = json(good);
      fault.getValue().accept(node);
      clinic.admin.send("POST", "uploads", node).blames(400, fault.getKey());
    }
    avro.send("POST", "uploads", new byte[] {1, 2, 3}).blames(400, "body");
    avro.send("POST", "uploads", new byte[MessageFormat.MOST_BYTES + 1]).blames(413, "body");
    avro.with("Content-Type", "text/csv").send("POST", "uploads", "a").blames(415, "Content-Type");
    clinic.admin.send("GET", "patients/bad", null).is(404);
  }

  @Test
  void anErasedPatientStaysErasedWhenTheirUploadsAreReplayed() throws Exception {
    List<Upload> uploads = Clinic.uploads("erin", "gone", 4, 1);
    clinic.up.send(uploads);
    clinic.up.rows(1, "SELECT 1 FROM patients WHERE patient = 'erin' AND valid_nights = 1");
    clinic.admin.send("PUT", "patients/erin/decision", Map.of("decision", "referred", "note", "erin's note")).is(204);

    clinic.admin.send("DELETE", "patients/erin", null).is(204);
    avro.send("POST", "uploads", MessageFormat.UPLOAD.encode(uploads.get(0))).blames(410, "patient");
    await().atMost(Installation.PATIENCE).pollInterval(Duration.ofSeconds(2)).until(() -> {
      clinic.up.send(uploads);
      return !clinic.admin.all("rejections?reason=erased").isEmpty();
    });

    for (String table : List.of("nights", "patients", "markers", "labels", "alerts", "devices", "rejections", "audit", "erased")) {
      clinic.up.rows(0, "SELECT 1 FROM " + table + " AS it WHERE CAST(it AS text) ~ '\\merin'");
    }
    JsonNode kept = clinic.admin.get("summary?cohort=gone");
    assertThat(kept.get("statuses")).isEmpty();
    List<JsonNode> nights = clinic.admin.all("site-nights?cohort=east");
    JsonNode east = clinic.admin.get("summary?cohort=east");
    clinic.execute("CALL recount_totals()");
    assertThat(clinic.admin.all("site-nights?cohort=east")).isEqualTo(nights);
    assertThat(clinic.admin.get("summary?cohort=east")).isEqualTo(east);
  }
}
