package org.apneastream.console.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apneastream.signal.basics.Resources;
import org.jspecify.annotations.Nullable;

/** The API's description, made from the routes' own signatures, so that the two cannot differ. */
public final class OpenApi {
  private final ObjectNode document;
  private final Schemas schemas;

  /** {@code bodies} has, by route, the content of requests whose routes read it themselves. */
  public OpenApi(List<Endpoint> endpoints, Map<String, JsonNode> bodies) {
    document =
        (ObjectNode)
            Json.object(
                Resources.text(OpenApi.class, "openapi.json").getBytes(StandardCharsets.UTF_8));
    schemas = new Schemas(document.withObject("/components/schemas"));
    Stream.concat(endpoints.stream(), Endpoint.allOf(this).stream())
        .filter(Endpoint::isApi)
        .forEach(endpoint -> describe(endpoint, bodies.get(endpoint.route().value())));
  }

  @Route(
      value = "GET /api/v1/openapi.json",
      access = Access.SIGNED_IN,
      audited = false,
      summary = "This description")
  JsonNode description() {
    return document;
  }

  private void describe(Endpoint endpoint, @Nullable JsonNode body) {
    Route route = endpoint.route();
    ObjectNode operation =
        document
            .withObjectProperty("paths")
            .withObjectProperty(endpoint.path())
            .putObject(endpoint.verb().toLowerCase(Locale.ROOT))
            .put("operationId", endpoint.method().getName())
            .put("summary", route.summary())
            .put("description", "For " + route.access().audience + ".");
    ArrayNode parameters = operation.putArray("parameters");
    Endpoint.PARAMETER
        .matcher(endpoint.path())
        .results()
        .forEach(name -> parameter(parameters, "path", name.group(1), String.class));
    Class<?> input = endpoint.input().orElse(null);
    if (body != null) {
      operation.putObject("requestBody").put("required", true).set("content", body);
    }
    if (input != null && endpoint.takesQuery()) {
      query(parameters, input);
    } else if (input != null) {
      content(operation.putObject("requestBody").put("required", true), Json.MEDIA_TYPE)
          .set("schema", schemas.of(input));
    }
    if (endpoint.isPaged()) {
      query(parameters, Paging.Parameters.class);
    }
    ObjectNode responses = operation.putObject("responses");
    ObjectNode success =
        responses.putObject(Integer.toString(route.status())).put("description", "Done");
    if (!route.writes().isEmpty()) {
      content(success, route.writes());
    } else if (endpoint.method().getReturnType() != void.class) {
      content(success, Json.MEDIA_TYPE)
          .set("schema", schemas.of(endpoint.method().getGenericReturnType()));
    }
    content(responses.putObject("default").put("description", "Refused"), Problem.MEDIA_TYPE)
        .set("schema", schemas.of(Problem.Document.class));
  }

  private void query(ArrayNode parameters, Class<?> record) {
    for (RecordComponent component : record.getRecordComponents()) {
      parameter(parameters, "query", component.getName(), component.getType());
    }
  }

  private void parameter(ArrayNode parameters, String place, String name, Class<?> type) {
    parameters
        .addObject()
        .put("name", name)
        .put("in", place)
        .put("required", place.equals("path"))
        .set("schema", schemas.of(type));
  }

  private static ObjectNode content(ObjectNode message, String mediaType) {
    return message.putObject("content").putObject(mediaType);
  }
}
