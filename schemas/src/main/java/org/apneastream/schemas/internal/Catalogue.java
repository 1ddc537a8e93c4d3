package org.apneastream.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Protocol;
import org.apache.avro.Schema;
import org.apneastream.schemas.avro.Inputs;
import org.jspecify.annotations.Nullable;

/** Every schema that travels in Kafka: today's, and those of each release. */
public final class Catalogue {
  /** The IDL gives a message its topic, and an addition the message that it goes with. */
  private static final String TOPIC = "topic";

  private static final String ADDITION_TO = "additionTo";

  /** Its messages are still read, but nobody is owed more of them. */
  private static final String PREVIEW = "0.1.0-preview";

  /** By release, oldest first, as releases.txt lists them. Each has its types in RELEASE.avpr. */
  private static final Map<String, Protocol> RELEASED = released();

  /**
   * A schema, and where it travels.
   *
   * @param header the name of the Kafka header that holds it; null for a message's value
   */
  public record Entry(SchemaVersion version, String topic, @Nullable String header) {}

  private Catalogue() {}

  private static Map<String, Protocol> released() {
    Map<String, Protocol> protocols = new LinkedHashMap<>();
    for (String release : resource("releases.txt").lines().toList()) {
      protocols.put(release, Protocol.parse(resource(release + ".avpr")));
    }
    return protocols;
  }

  private static String resource(String name) {
    try (InputStream in = Catalogue.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The different schemas that this record has had, oldest first and ending with this one. */
  public static List<SchemaVersion> versionsOf(Schema current) {
    Map<Long, SchemaVersion> versions = new LinkedHashMap<>();
    RELEASED.forEach(
        (release, protocol) -> {
          Schema schema = protocol.getType(current.getFullName());
          if (schema != null) {
            SchemaVersion version = new SchemaVersion(schema, release, !release.equals(PREVIEW));
            versions.putIfAbsent(version.fingerprint(), version);
          }
        });
    long fingerprint = new SchemaVersion(current, null, true).fingerprint();
    SchemaVersion same = versions.remove(fingerprint);
    versions.put(
        fingerprint, new SchemaVersion(current, same == null ? null : same.release(), true));
    return List.copyOf(versions.values());
  }

  public static List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (Schema type : Inputs.PROTOCOL.getTypes()) {
      String message = type.getProp(ADDITION_TO);
      String topic =
          (message == null ? type : Inputs.PROTOCOL.getType(type.getNamespace() + "." + message))
              .getProp(TOPIC);
      if (topic != null) {
        for (SchemaVersion version : versionsOf(type)) {
          entries.add(new Entry(version, topic, message == null ? null : type.getFullName()));
        }
      }
    }
    return entries;
  }
}
