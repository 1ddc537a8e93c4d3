package org.apneastream.schemas.internal;

import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/**
 * One schema that a message or an addition has had.
 *
 * @param release the first that had it; null if none has yet
 * @param written false if it is only read
 */
public record SchemaVersion(Schema schema, @Nullable String release, boolean written) {
  /** Avro's 64-bit Rabin fingerprint, which follows the marker in each message. */
  public long fingerprint() {
    return SchemaNormalization.parsingFingerprint64(schema);
  }

  public String hexFingerprint() {
    return "%016x".formatted(fingerprint());
  }

  public String fileName() {
    return schema.getName() + "-" + hexFingerprint() + ".avsc";
  }
}
