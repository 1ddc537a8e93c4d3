package org.apneastream.console.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Json;
import org.apneastream.console.http.Page;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.schemas.internal.Catalogue;
import org.apneastream.schemas.internal.SchemaVersion;
import org.jspecify.annotations.Nullable;

/** The Avro schemas, for those who send uploads or read the topics. */
public final class SchemaRoutes {
  /**
   * One schema that a message has had.
   *
   * @param header the Kafka header that holds it; null for a message's value
   * @param release the first that had it
   * @param written false if it is only read
   */
  record AvroSchema(
      String name,
      String fingerprint,
      String topic,
      @Nullable String header,
      @Nullable String release,
      boolean written,
      String url) {}

  private static final String PATH = "/api/v1/schemas";

  private final List<Catalogue.Entry> entries = Catalogue.entries();

  @Route(
      value = "GET " + PATH,
      access = Access.SIGNED_IN,
      audited = false,
      summary = "Every Avro schema of this release and of earlier ones, with its fingerprint")
  Page<AvroSchema> listSchemas() {
    return new Page<>(entries.stream().map(SchemaRoutes::listed).toList(), null);
  }

  private static AvroSchema listed(Catalogue.Entry entry) {
    SchemaVersion version = entry.version();
    return new AvroSchema(
        version.schema().getName(),
        version.hexFingerprint(),
        entry.topic(),
        entry.header(),
        version.release(),
        version.written(),
        PATH + "/" + version.hexFingerprint());
  }

  @Route(
      value = "GET " + PATH + "/{fingerprint}",
      access = Access.SIGNED_IN,
      audited = false,
      writes = Json.MEDIA_TYPE,
      summary = "The schema with this fingerprint of 16 hexadecimal digits, as an .avsc file")
  void getSchema(Call call) {
    SchemaVersion version =
        entries.stream()
            .map(Catalogue.Entry::version)
            .filter(
                each ->
                    each.hexFingerprint().equalsIgnoreCase(call.http().pathParam("fingerprint")))
            .findFirst()
            .orElseThrow(() -> Problem.missing("schema"));
    call.http()
        .contentType(Json.MEDIA_TYPE)
        .header("Content-Disposition", "inline; filename=\"" + version.fileName() + "\"")
        .result(version.schema().toString(true).getBytes(UTF_8));
  }
}
