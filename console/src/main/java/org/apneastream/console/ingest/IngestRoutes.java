package org.apneastream.console.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Guard;
import org.apneastream.console.http.Json;
import org.apneastream.console.http.OpenApi;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.console.store.Outbox;
import org.apneastream.console.store.Store;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.FlowSensorKind;
import org.apneastream.schemas.avro.RecordingSetup;
import org.apneastream.schemas.avro.Upload;
import org.jspecify.annotations.Nullable;

/** Checks an upload as the job would, and passes it to Kafka. */
public final class IngestRoutes {
  private static final String ROUTE = "POST /api/v1/uploads";
  private static final String AVRO = "application/avro";
  private static final Set<String> AVRO_NAMES =
      Set.of(AVRO, "avro/binary", "application/octet-stream");
  private static final int MOST_JSON_BYTES = 4 * MessageFormat.MOST_BYTES;
  private static final BinaryMessageEncoder<Object> ENCODER =
      new BinaryMessageEncoder<>(GenericData.get(), Upload.getClassSchema());

  private final Enrolment enrolment;
  private final Outbox outbox;

  /** How the recording was made, where that is not the usual way. */
  record Made(@Nullable FlowSensorKind flowSensor, @Nullable Boolean therapy) {
    @Nullable RecordingSetup setup() {
      return flowSensor == null && therapy == null
          ? null
          : new RecordingSetup(
              true,
              Objects.requireNonNullElse(flowSensor, FlowSensorKind.FLOW),
              Boolean.TRUE.equals(therapy));
    }
  }

  public IngestRoutes(Store store, Guard guard, Outbox outbox) {
    enrolment = new Enrolment(store, guard);
    this.outbox = outbox;
  }

  /** The request's content by route, for {@link OpenApi}. */
  public static Map<String, JsonNode> bodies() {
    ObjectNode content = Json.MAPPER.createObjectNode();
    content.putObject(Json.MEDIA_TYPE).set("schema", AvroJsonSchema.of(Upload.getClassSchema()));
    content.putObject(AVRO).putObject("schema").put("type", "string").put("format", "binary");
    return Map.of(ROUTE, content, RecordingRoutes.ROUTE, RecordingRoutes.body());
  }

  @Route(
      value = ROUTE,
      access = Access.UPLOAD,
      status = 202,
      readsBody = true,
      summary =
          "Send one upload, as JSON or in Avro's single-object encoding. 202 means that Kafka has it; sending it again is safe")
  void upload(Call call, Made made) throws IOException {
    byte[] message = message(call);
    Upload upload;
    try {
      upload = MessageFormat.UPLOAD.decode(message);
      Rules.check(upload, Instant.now());
    } catch (BadMessageException e) {
      throw Problem.of(e);
    }
    enrolment.admit(call, upload.getPatient(), upload.getCohort(), upload.getSite());
    outbox.send(WithAdditions.of(upload).with(made.setup()));
  }

  private static byte[] message(Call call) throws IOException {
    if (AVRO_NAMES.contains(call.mediaType())) {
      return call.body(MessageFormat.MOST_BYTES);
    }
    if (!call.mediaType().equals(Json.MEDIA_TYPE)) {
      throw new Problem(
          415, "Content-Type", "Content-Type must be %s or %s.".formatted(Json.MEDIA_TYPE, AVRO));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ENCODER.encode(
        AvroJson.read(Json.object(call.body(MOST_JSON_BYTES)), Upload.getClassSchema(), ""), out);
    return out.toByteArray();
  }
}
