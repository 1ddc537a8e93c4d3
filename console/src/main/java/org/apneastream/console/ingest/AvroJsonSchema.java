package org.apneastream.console.ingest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.apache.avro.Schema;
import org.apneastream.console.http.Json;

/** Describes what {@link AvroJson} reads, as a JSON Schema. */
final class AvroJsonSchema {
  private AvroJsonSchema() {}

  static ObjectNode of(Schema schema) {
    ObjectNode node = Json.MAPPER.createObjectNode();
    return switch (schema.getType()) {
      case RECORD -> {
        ObjectNode properties =
            node.put("type", "object").put("title", schema.getName()).putObject("properties");
        for (Schema.Field field : schema.getFields()) {
          properties.set(field.name(), of(field.schema()).put("description", field.doc()));
          if (!field.hasDefaultValue()) {
            node.withArrayProperty("required").add(field.name());
          }
        }
        yield node;
      }
      case UNION -> {
        if (schema.isNullable()) {
          yield of(schema.getTypes().get(1)).put("nullable", true);
        }
        for (Schema branch : schema.getTypes()) {
          ObjectNode choice = of(branch);
          choice
              .withObjectProperty("properties")
              .putObject(AvroJson.TYPE)
              .put("type", "string")
              .putArray("enum")
              .add(branch.getName());
          choice.withArrayProperty("required").add(AvroJson.TYPE);
          node.withArrayProperty("oneOf").add(choice);
        }
        yield node;
      }
      case ARRAY -> node.put("type", "array").set("items", of(schema.getElementType()));
      case ENUM -> {
        schema
            .getEnumSymbols()
            .forEach(symbol -> node.withArrayProperty("enum").add(symbol.toLowerCase(Locale.ROOT)));
        yield node.put("type", "string");
      }
      case BYTES -> node.put("type", "string").put("format", "byte");
      case INT, LONG ->
          schema.getLogicalType() == null
              ? node.put("type", "integer")
              : node.put("type", "string").put("format", "date-time");
      case FLOAT, DOUBLE -> node.put("type", "number");
      default -> node.put("type", schema.getType().getName());
    };
  }
}
