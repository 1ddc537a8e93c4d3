package org.apneastream.console.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apneastream.console.store.Components;
import org.jspecify.annotations.Nullable;

/** JSON Schemas of the records that routes take and return, collected by name. */
final class Schemas {
  private final ObjectNode named;

  Schemas(ObjectNode named) {
    this.named = named;
  }

  ObjectNode of(Type type) {
    ObjectNode schema = named.objectNode();
    if (type instanceof ParameterizedType generic) {
      return of((Class<?>) generic.getRawType(), generic.getActualTypeArguments());
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isRecord()) {
      // Each route has its own Filter or Change.
      String name = plain.getName().replaceAll(".*\\.|Routes|\\$", "");
      if (!named.has(name)) {
        describe(plain, named.putObject(name));
      }
      return schema.put("$ref", "#/components/schemas/" + name);
    }
    schema.put("type", jsonType(plain));
    if (plain.isEnum()) {
      constants(plain).forEach(schema.putArray("enum")::add);
    } else if (plain == LocalDate.class || plain == Instant.class) {
      schema.put("format", plain == Instant.class ? "date-time" : "date");
    }
    return schema;
  }

  private ObjectNode of(Class<?> container, Type[] arguments) {
    ObjectNode schema = named.objectNode();
    ObjectNode element = of(arguments[arguments.length - 1]);
    if (container == Map.class) {
      return schema.put("type", "object").set("additionalProperties", element);
    }
    schema.put("type", "array").set("items", element);
    if (container == List.class) {
      return schema;
    }
    ObjectNode page = named.objectNode().put("type", "object");
    page.putArray("required").add("items").add("next");
    page.putObject("properties")
        .<ObjectNode>set("items", schema)
        .set("next", of(String.class).put("nullable", true));
    return page;
  }

  private void describe(Class<?> record, ObjectNode schema) {
    ObjectNode properties = schema.put("type", "object").putObject("properties");
    ArrayNode required = named.arrayNode();
    for (RecordComponent component : record.getRecordComponents()) {
      ObjectNode property = of(component.getGenericType());
      if (component.getAnnotatedType() instanceof AnnotatedParameterizedType list
          && list.getAnnotatedActualTypeArguments()[0].isAnnotationPresent(Nullable.class)) {
        property.withObjectProperty("items").put("nullable", true);
      }
      properties.set(component.getName(), property);
      if (Components.optional(component)) {
        property.put("nullable", true);
      } else {
        required.add(component.getName());
      }
    }
    if (!required.isEmpty()) {
      schema.set("required", required);
    }
  }

  static String jsonType(Class<?> type) {
    if (type == boolean.class || type == Boolean.class) {
      return "boolean";
    }
    if (List.of(int.class, long.class, Integer.class, Long.class).contains(type)) {
      return "integer";
    }
    if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
      return "number";
    }
    if (List.class.isAssignableFrom(type)) {
      return "array";
    }
    return type.isEnum() || List.of(String.class, LocalDate.class, Instant.class).contains(type)
        ? "string"
        : "object";
  }

  static List<String> constants(Class<?> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
        .toList();
  }
}
