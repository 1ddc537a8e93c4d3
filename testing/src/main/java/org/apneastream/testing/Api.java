package org.apneastream.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A client of the console. A path without a leading slash is under /api/v1. */
public record Api(String url, Map<String, String> headers) {
  public static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public record Answer(int status, String text, HttpHeaders headers) {
    public JsonNode json() throws IOException {
      return JSON.readTree(text);
    }

    public Answer is(int expected) {
      assertThat(status).as(text).isEqualTo(expected);
      return this;
    }

    public void blames(int expected, String field) throws IOException {
      assertThat(is(expected).header("Content-Type")).startsWith("application/problem+json");
      assertThat(json().path("field").asText()).as(text).isEqualTo(field);
    }

    public String header(String name) {
      return headers.firstValue(name).orElse("");
    }
  }

  public static String patient(String id) {
    return "patients/" + encode(id);
  }

  public static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }

  public Api with(String header, String value) {
    Map<String, String> all = new HashMap<>(headers);
    all.put(header, value);
    return new Api(url, all);
  }

  public Api as(String token) {
    return with("Authorization", "Bearer " + token);
  }

  public JsonNode get(String path) throws Exception {
    return send("GET", path, null).is(200).json();
  }

  /** Follows every page. */
  public List<JsonNode> all(String path) throws Exception {
    List<JsonNode> items = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      JsonNode page = get(path + (path.contains("?") ? "&" : "?") + "cursor=" + cursor);
      page.get("items").forEach(items::add);
      cursor = page.get("next").textValue();
    }
    return items;
  }

  /** One field of every item of a list. */
  public List<String> column(String path, String field) throws Exception {
    return all(path).stream().map(item -> item.get(field).asText()).toList();
  }

  /** A browser that has kept the cookie of this answer. */
  public Api withCookieOf(Answer answer) {
    return with("Cookie", answer.header("Set-Cookie").split(";", 2)[0]);
  }

  /** Adds an account, and returns a client with a token of it. No cohorts stands for all. */
  public Api addAccount(String name, String role, @Nullable String password, String... cohorts)
      throws Exception {
    Map<String, @Nullable Object> account = new HashMap<>(Map.of("name", name, "role", role));
    account.put("password", password);
    account.put("cohorts", cohorts.length == 0 ? null : cohorts);
    send("POST", "accounts", account).is(201);
    return as(
        send("POST", "tokens", Map.of("account", name, "label", "test"))
            .is(201)
            .json()
            .get("token")
            .asText());
  }

  /** Bytes and text go as they are, anything else as JSON. */
  public Answer send(String verb, String path, @Nullable Object body)
      throws IOException, InterruptedException {
    byte[] bytes =
        body instanceof byte[] raw
            ? raw
            : body instanceof String text
                ? text.getBytes(StandardCharsets.UTF_8)
                : JSON.writeValueAsBytes(body);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + (path.startsWith("/") ? "" : "/api/v1/") + path))
            .method(
                verb,
                body == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofByteArray(bytes))
            .header("Content-Type", "application/json");
    headers.forEach(request::setHeader);
    HttpResponse<String> answer = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return new Answer(answer.statusCode(), answer.body(), answer.headers());
  }
}
