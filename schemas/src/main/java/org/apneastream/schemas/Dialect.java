package org.apneastream.schemas;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apneastream.schemas.internal.SchemaVersion;

/** Reads and writes today's record in one of the schemas that it has had. */
final class Dialect<T extends SpecificRecord> {
  final long fingerprint;
  final SpecificDatumReader<T> reader;
  final SpecificDatumWriter<T> writer;

  private final boolean written;

  /** For each field that has changed since, by position, the union's branches that have not. */
  private final Map<Integer, Set<String>> keptBranches = new HashMap<>();

  Dialect(SchemaVersion version, Schema current, SpecificData data) {
    Schema schema = version.schema();
    fingerprint = version.fingerprint();
    reader = new SpecificDatumReader<>(schema, current, data);
    writer = new SpecificDatumWriter<>(schema, data);
    written = version.written() && fieldNames(schema).equals(fieldNames(current));
    if (written) {
      for (Schema.Field field : current.getFields()) {
        Schema then = schema.getFields().get(field.pos()).schema();
        if (!form(then).equals(form(field.schema()))) {
          keptBranches.put(field.pos(), commonBranches(then, field.schema()));
        }
      }
    }
  }

  private static List<String> fieldNames(Schema record) {
    return record.getFields().stream().map(Schema.Field::name).toList();
  }

  private static String form(Schema schema) {
    return SchemaNormalization.toParsingForm(schema);
  }

  private static Set<String> commonBranches(Schema then, Schema now) {
    if (!then.isUnion() || !now.isUnion()) {
      return Set.of();
    }
    List<String> forms = now.getTypes().stream().map(Dialect::form).toList();
    return then.getTypes().stream()
        .filter(branch -> forms.contains(form(branch)))
        .map(Schema::getFullName)
        .collect(Collectors.toSet());
  }

  /** Whether the message can be written in this schema with nothing lost. */
  boolean holds(T message) {
    for (Map.Entry<Integer, Set<String>> field : keptBranches.entrySet()) {
      if (!(message.get(field.getKey()) instanceof SpecificRecord branch
          && field.getValue().contains(branch.getSchema().getFullName()))) {
        return false;
      }
    }
    return written;
  }
}
