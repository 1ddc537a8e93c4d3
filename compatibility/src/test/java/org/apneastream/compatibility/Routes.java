package org.apneastream.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;

/** What an OpenAPI document promises to a client. Schemas count by their content, not by name. */
final class Routes {
  /** Any other keyword of a request's schema, such as maxLength, narrows what it accepts. */
  private static final Set<String> UNDERSTOOD =
      Set.of(
          "type",
          "format",
          "enum",
          "nullable",
          "required",
          "properties",
          "additionalProperties",
          "items",
          "oneOf",
          "default",
          "title",
          "description",
          "example",
          "deprecated");

  private final Promises promises = new Promises();
  private final JsonNode document;

  private Routes(JsonNode document) {
    this.document = document;
  }

  static Promises of(JsonNode document) {
    Routes routes = new Routes(document);
    for (var path : document.path("paths").properties()) {
      for (var verb : path.getValue().properties()) {
        routes.operation(
            verb.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), verb.getValue());
      }
    }
    return routes.promises;
  }

  private void operation(String route, JsonNode operation) {
    // A generated client names its method after it.
    promises.offer(route, "has the id " + operation.path("operationId").asText());
    for (JsonNode parameter : operation.path("parameters")) {
      String name = parameter.path("in").asText() + " parameter " + parameter.path("name").asText();
      if (parameter.path("required").asBoolean()) {
        promises.require(route, "the " + name);
      }
      request(route + ", " + name, parameter.path("schema"));
    }
    if (operation.at("/requestBody/required").asBoolean()) {
      promises.require(route, "a body");
    }
    for (var body : operation.at("/requestBody/content").properties()) {
      request(route + ", " + body.getKey() + " request", body.getValue().path("schema"));
    }
    for (var response : operation.path("responses").properties()) {
      promises.offer(route, "answers " + response.getKey());
      for (var body : response.getValue().path("content").properties()) {
        response(
            route + ", " + body.getKey() + " response " + response.getKey(),
            body.getValue().path("schema"));
      }
    }
  }

  /** A request may accept more than it did. */
  private void request(String place, JsonNode reference) {
    JsonNode schema = resolve(reference);
    offerType(place, schema);
    if (isNullable(reference)) {
      promises.offer(place, "accepts null");
    }
    if (schema.has("enum")) {
      promises.require(place, "a listed value");
      texts(schema.path("enum")).forEach(value -> promises.offer(place, "accepts " + value));
    }
    if (schema.has("default")) {
      promises.offer(place, "defaults to " + schema.path("default"));
    }
    texts(schema.path("required")).forEach(name -> promises.require(place, "the field " + name));
    for (var keyword : schema.properties()) {
      if (!UNDERSTOOD.contains(keyword.getKey())) {
        promises.require(place, keyword.getKey() + " " + keyword.getValue());
      }
    }
    forEachPart(place, schema, this::request);
  }

  /** A response may gain fields, but those that it has keep their sets of values. */
  private void response(String place, JsonNode reference) {
    JsonNode schema = resolve(reference);
    offerType(place, schema);
    if (!isNullable(reference)) {
      promises.offer(place, "is never null");
    }
    if (schema.has("enum")) {
      promises.offer(place, "is one of " + texts(schema.path("enum")));
    }
    if (schema.has("oneOf")) {
      promises.offer(place, "has " + schema.path("oneOf").size() + " forms");
    }
    texts(schema.path("required")).forEach(name -> promises.offer(place, "always has " + name));
    forEachPart(place, schema, this::response);
  }

  private void offerType(String place, JsonNode schema) {
    promises.offer(
        place,
        "has the type "
            + schema.path("type").asText("any")
            + (schema.has("format") ? " as " + schema.path("format").asText() : ""));
  }

  private void forEachPart(String place, JsonNode schema, BiConsumer<String, JsonNode> action) {
    for (var property : schema.path("properties").properties()) {
      action.accept(place + " ." + property.getKey(), property.getValue());
    }
    for (JsonNode form : schema.path("oneOf")) {
      action.accept(place + " as " + resolve(form).path("title").asText(), form);
    }
    if (schema.has("items")) {
      action.accept(place + "[]", schema.path("items"));
    }
    if (schema.path("additionalProperties").isObject()) {
      action.accept(place + "{}", schema.path("additionalProperties"));
    }
  }

  /** The console puts "nullable" beside a reference. */
  private boolean isNullable(JsonNode reference) {
    return reference.path("nullable").asBoolean()
        || resolve(reference).path("nullable").asBoolean();
  }

  private JsonNode resolve(JsonNode schema) {
    return schema.has("$ref")
        ? document.requiredAt(schema.path("$ref").asText().substring(1))
        : schema;
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).sorted().toList();
  }
}
