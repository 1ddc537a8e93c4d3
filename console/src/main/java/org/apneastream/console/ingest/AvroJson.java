package org.apneastream.console.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apneastream.console.http.Json;
import org.apneastream.console.http.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Reads plain JSON by an Avro schema. Avro's own JSON form wraps every optional value, has no
 * defaults, and does not name the field at fault.
 */
final class AvroJson {
  /** The member that names a record among alternatives. */
  static final String TYPE = "type";

  private AvroJson() {}

  static @Nullable Object read(JsonNode node, Schema schema, String path) {
    return switch (schema.getType()) {
      case RECORD -> record(node, schema, path);
      case UNION -> union(node, schema, path);
      case ARRAY -> {
        require(node.isArray(), path, "an array");
        List<@Nullable Object> items = new ArrayList<>();
        for (JsonNode item : node) {
          items.add(read(item, schema.getElementType(), path + "[" + items.size() + "]"));
        }
        yield items;
      }
      case ENUM -> {
        String symbol = node.asText().toUpperCase(Locale.ROOT);
        require(
            schema.hasEnumSymbol(symbol),
            path,
            "one of " + String.join(", ", schema.getEnumSymbols()).toLowerCase(Locale.ROOT));
        yield new GenericData.EnumSymbol(schema, symbol);
      }
      case STRING -> {
        // Half of a surrogate pair would be stored as a question mark.
        require(
            node.isTextual() && StandardCharsets.UTF_8.newEncoder().canEncode(node.asText()),
            path,
            "a string");
        yield node.asText();
      }
      case BYTES -> bytes(node, path);
      case BOOLEAN -> {
        require(node.isBoolean(), path, "true or false");
        yield node.asBoolean();
      }
      case INT -> {
        require(
            node.canConvertToExactIntegral() && node.canConvertToInt(),
            path,
            "a whole number of 32 bits");
        yield node.asInt();
      }
      case LONG -> whole(node, schema, path);
      case FLOAT -> (float) number(node, path);
      case DOUBLE -> number(node, path);
      default -> throw new IllegalArgumentException("no JSON form for " + schema.getType());
    };
  }

  private static GenericData.Record record(JsonNode node, Schema schema, String path) {
    require(node.isObject(), path, "an object");
    String prefix = path.isEmpty() ? "" : path + ".";
    node.fieldNames()
        .forEachRemaining(
            name -> {
              if (schema.getField(name) == null) {
                throw Problem.in(prefix + name, "is not known here");
              }
            });
    GenericData.Record record = new GenericData.Record(schema);
    for (Schema.Field field : schema.getFields()) {
      if (node.hasNonNull(field.name())) {
        record.put(
            field.pos(), read(node.path(field.name()), field.schema(), prefix + field.name()));
      } else if (field.hasDefaultValue()) {
        record.put(field.pos(), GenericData.get().getDefaultValue(field));
      } else {
        throw Problem.in(prefix + field.name(), "is required");
      }
    }
    return record;
  }

  /** A union is an optional value, or a choice of records. */
  private static @Nullable Object union(JsonNode node, Schema schema, String path) {
    if (schema.isNullable()) {
      return read(node, schema.getTypes().get(1), path);
    }
    for (Schema branch : schema.getTypes()) {
      if (node instanceof ObjectNode object
          && branch.getName().equalsIgnoreCase(node.path(TYPE).asText())) {
        return record(object.without(TYPE), branch, path);
      }
    }
    throw Problem.in(
        path + "." + TYPE,
        "must be one of "
            + schema.getTypes().stream().map(Schema::getName).collect(Collectors.joining(", ")));
  }

  private static long whole(JsonNode node, Schema schema, String path) {
    if (schema.getLogicalType() != null && node.isTextual()) {
      try {
        return Json.time(node.asText()).toEpochMilli();
      } catch (DateTimeException e) {
        throw Problem.in(path, "is wrong: " + e.getMessage());
      }
    }
    require(
        node.canConvertToExactIntegral() && node.canConvertToLong(),
        path,
        "a whole number of 64 bits");
    return node.asLong();
  }

  private static double number(JsonNode node, String path) {
    require(node.isNumber(), path, "a number");
    return node.asDouble();
  }

  private static ByteBuffer bytes(JsonNode node, String path) {
    require(node.isTextual(), path, "a string in Base64");
    try {
      return ByteBuffer.wrap(
          Base64.getDecoder()
              .decode(node.asText().replaceAll("\\s", "").replace('-', '+').replace('_', '/')));
    } catch (IllegalArgumentException e) {
      throw Problem.in(path, "must be a string in Base64");
    }
  }

  private static void require(boolean holds, String path, String what) {
    if (!holds) {
      throw Problem.in(path, "must be " + what);
    }
  }
}
