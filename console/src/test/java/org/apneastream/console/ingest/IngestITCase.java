package org.apneastream.console.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.console.fixture.Row;
import org.apneastream.console.fixture.Uploads;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.FlowSensorKind;
import org.apneastream.schemas.avro.RecordingSetup;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.testing.Api;
import org.apneastream.testing.UploadJson;
import org.junit.jupiter.api.Test;

/** Uploads and files over HTTP, as far as Kafka. */
class IngestITCase extends ConsoleFixture {
  @Test
  void jsonAndAvroBecomeTheSameMessageAndEnrolThePatient() throws Exception {
    Upload upload = Uploads.first("ann", "east");

    admin.send("POST", "uploads", UploadJson.of(upload)).is(202);
    admin
        .with("Content-Type", "application/avro")
        .send("POST", "uploads", MessageFormat.UPLOAD.encode(upload))
        .is(202);

    assertThat(outbox.sent(Topic.UPLOADS, "ann", MessageFormat.UPLOAD))
        .containsExactly(upload, upload);
    assertThat(admin.get("patients/ann").get("status").asText()).isEqualTo("collecting");
  }

  @Test
  void aBadUploadNamesItsFieldAndLeavesNoTrace() throws Exception {
    database.insert(Row.patient("walt", "west"));
    Api avro = admin.with("Content-Type", "application/avro");
    Upload good = Uploads.first("bad", "ways");
    Map<String, Consumer<ObjectNode>> faults =
        Map.of(
            "device", node -> node.remove("device"),
            "sequence", node -> node.put("sequence", 1.5),
            "timeZone", node -> node.put("timeZone", "Mars"),
            "recordingStart", node -> node.put("recordingStart", "2999-01-01T00:00Z"),
            "colour", node -> node.put("colour", "red"),
            "payload.type", node -> node.putObject("payload"),
            "payload.intervalsMillis[1]",
                node ->
                    node.withObjectProperty("payload").putArray("intervalsMillis").add(1).add("x"),
            "intervalsMillis",
                node ->
                    node.withObjectProperty("payload").putArray("intervalsMillis").add(1).add(-1));
    for (var fault : faults.entrySet()) {
      ObjectNode node = UploadJson.of(good);
      fault.getValue().accept(node);
      admin.send("POST", "uploads", node).blames(400, fault.getKey());
    }
    admin.send("POST", "uploads", UploadJson.of(good).put("patient", "walt")).blames(409, "cohort");
    avro.send("POST", "uploads", new byte[] {1, 2, 3}).blames(400, "body");
    avro.send("POST", "uploads", new byte[MessageFormat.MOST_BYTES + 1]).blames(413, "body");
    avro.with("Content-Type", "text/csv").send("POST", "uploads", "a").blames(415, "Content-Type");
    admin.send("GET", "patients/bad", null).is(404);
    assertThat(outbox.isEmpty()).isTrue();
  }

  @Test
  void theQuerySaysThatARecordingWasMadeOnTherapy() throws Exception {
    admin.send("POST", "uploads?therapy=true", UploadJson.of(Uploads.first("ann", "east"))).is(202);

    assertThat(
            outbox
                .sentWithAdditions(Topic.UPLOADS, "ann", MessageFormat.UPLOAD)
                .get(0)
                .ownAddition(RecordingSetup.class))
        .contains(new RecordingSetup(true, FlowSensorKind.FLOW, true));
  }

  private static String form(String content, String... fields) {
    String part = "--cut\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n%s\r\n";
    StringBuilder form =
        new StringBuilder(part.formatted("files", "; filename=\"night.csv\"", content));
    for (String field :
        Stream.concat(Stream.of("patient=ann", "cohort=east", "site=s"), Stream.of(fields))
            .toList()) {
      form.append(part.formatted(field.split("=", 2)[0], "", field.split("=", 2)[1]));
    }
    return form + "--cut--\r\n";
  }

  @Test
  void aFileFromTheFutureIsRefusedUntilItsZoneOrItsStartIsPutRight() throws Exception {
    var upload = admin.with("Content-Type", "multipart/form-data; boundary=cut");
    String file =
        "Start time: %s\nRR\n"
                .formatted(LocalDateTime.now(ZoneOffset.UTC).plusHours(10).withNano(0))
            + "990\n1010\n".repeat(900);

    assertThat(
            upload.send("POST", "recordings", form(file, "timeZone=UTC")).is(400).json().toString())
        .contains("in the future", "time zone", "give the start");
    assertThat(outbox.isEmpty()).isTrue();

    upload.send("POST", "recordings", form(file, "timeZone=Etc/GMT-12")).is(202);
    upload
        .send(
            "POST",
            "recordings",
            form(
                file + "900\n",
                "timeZone=UTC",
                "confirmRepeat=true",
                "start=" + Clinic.FIRST_NIGHT + "T23:00"))
        .is(202);
  }

  @Test
  void aRefusalNamesTheFormsFieldsAndAUnixTimeIsPutInTheFormsZone() throws Exception {
    var upload = admin.with("Content-Type", "multipart/form-data; boundary=cut");
    Instant start = Instant.parse(Clinic.FIRST_NIGHT + "T14:00:00Z");
    String file =
        IntStream.range(0, 1200)
            .mapToObj(
                i ->
                    start.toEpochMilli()
                        + 100L * i
                        + ","
                        + Math.round(100 * Math.sin(0.15 * i))
                        + "\n")
            .collect(Collectors.joining("", "timestamp,AUX\n", ""));

    assertThat(
            upload
                .send("POST", "recordings", form(file, "timeZone=Asia/Tokyo"))
                .is(400)
                .json()
                .toString())
        .contains("AUX", "Airflow channel")
        .doesNotContain("--");
    upload
        .send("POST", "recordings", form(file, "timeZone=Asia/Tokyo", "flowSensor=wet"))
        .blames(400, "flowSensor");
    upload
        .send(
            "POST",
            "recordings",
            form(file, "timeZone=Asia/Tokyo", "flow=AUX", "flowSensor=thermal", "therapy=true"))
        .is(202);

    assertThat(outbox.sent(Topic.UPLOADS, "ann", MessageFormat.UPLOAD))
        .extracting(Upload::getRecordingStart)
        .containsOnly(start);
  }

  @Test
  void aFileBecomesUploadsFromTheGivenLocalStart() throws Exception {
    StringBuilder form = new StringBuilder();
    String part = "--cut\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n%s\r\n";
    Map.of(
            "patient",
            "ann",
            "cohort",
            "east",
            "site",
            "s",
            "timeZone",
            "Asia/Tokyo",
            "start",
            Clinic.FIRST_NIGHT + "T23:00")
        .forEach((name, value) -> form.append(part.formatted(name, "", value)));
    form.append(part.formatted("files", "; filename=\"night.rr.txt\"", "990\n1010\n".repeat(900)));

    JsonNode outcome =
        admin
            .with("Content-Type", "multipart/form-data; boundary=cut")
            .send("POST", "recordings", form + "--cut--\r\n")
            .is(202)
            .json();

    assertThat(outcome.at("/accepted/0/night").asText()).isEqualTo(Clinic.FIRST_NIGHT.toString());
    assertThat(outbox.sent(Topic.UPLOADS, "ann", MessageFormat.UPLOAD))
        .allMatch(
            upload ->
                upload.getRecordingStart().equals(Instant.parse(Clinic.FIRST_NIGHT + "T14:00:00Z")))
        .last()
        .matches(Upload::getLast);
  }
}
