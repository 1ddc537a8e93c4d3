package org.apneastream.console.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apneastream.console.store.Outage;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes every request through the same steps: who asks, may they, do it, log it, answer. */
final class Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
  private static final List<String> VERBS =
      List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");
  private static final String RETRY_SECONDS = "5";

  private interface Step {
    void take(Call call) throws Exception;
  }

  private final Guard guard;
  private final boolean behindProxy;

  Dispatcher(Guard guard, boolean behindProxy) {
    this.guard = guard;
    this.behindProxy = behindProxy;
  }

  void register(RoutesConfig routes, List<Endpoint> endpoints) {
    Map<String, Map<String, Endpoint>> byPath = new LinkedHashMap<>();
    for (Endpoint endpoint : endpoints) {
      byPath
          .computeIfAbsent(endpoint.path(), path -> new TreeMap<>())
          .put(endpoint.verb(), endpoint);
    }
    byPath.put("/*", Map.of());
    byPath.forEach(
        (path, byVerb) -> {
          for (String verb : VERBS) {
            Endpoint endpoint = byVerb.get(verb.equals("HEAD") ? "GET" : verb);
            Step step =
                endpoint == null
                    ? call -> refuse(call, byVerb.keySet())
                    : call -> serve(call, endpoint);
            routes.addHttpHandler(
                HandlerType.findOrCreate(verb),
                path,
                http -> handle(http, verb + " " + path, step));
          }
        });
  }

  private static void refuse(Call call, Set<String> verbs) {
    Caller unused = call.caller();
    if (verbs.isEmpty()) {
      throw Problem.missing("page or route");
    }
    call.http().header("Allow", String.join(", ", verbs));
    throw new Problem(405, "This route takes " + String.join(" or ", verbs) + ".");
  }

  private static void serve(Call call, Endpoint endpoint) throws Exception {
    Route route = endpoint.route();
    if (route.access() != Access.OPEN && !route.access().admits(call.caller())) {
      throw new Problem(403, "This is for " + route.access().audience + ".");
    }
    call.http().status(route.status());
    Object answer = endpoint.invoke(call);
    if (route.audited() && !call.audited()) {
      call.audit("", List.of());
    }
    if (answer != null) {
      call.http()
          .contentType(route.writes().isEmpty() ? Json.MEDIA_TYPE : route.writes())
          .result(Json.bytes(answer));
    }
  }

  private void handle(Context http, String action, Step step) {
    Call call = new Call(http, guard, action, behindProxy);
    Headers.ALWAYS.forEach(http::header);
    try {
      try {
        step.take(call);
      } catch (Problem problem) {
        call.failed(problem);
        answer(http, problem);
      }
    } catch (Outage outage) {
      LOG.warn("{}: {} ({})", action, outage.getMessage(), outage.kind());
      answer(http, new Problem(503, outage.getMessage() + " Try again in a moment."));
    } catch (IOException e) {
      answer(http, Problem.in("body", "was cut short"));
    } catch (Exception e) {
      LOG.error("{} failed", action, e);
      answer(http, new Problem(500, "The console has failed. Its log has the cause."));
    }
  }

  private static void answer(Context http, Problem problem) {
    if (http.res().isCommitted()) {
      // Ending the answer in good order would pass off half a file as whole.
      ServletContextRequest.getServletContextRequest(http.req()).getServletChannel().abort(problem);
      return;
    }
    http.res().resetBuffer();
    http.status(problem.status()).removeHeader("Content-Disposition");
    if (problem.status() == 401) {
      http.header("WWW-Authenticate", "Bearer");
    } else if (problem.status() == 503) {
      http.header("Retry-After", RETRY_SECONDS);
    }
    if (http.path().startsWith("/api/")
        || !Objects.toString(http.header("Accept"), "").contains("text/html")) {
      http.contentType(Problem.MEDIA_TYPE).result(Json.bytes(problem.document()));
    } else if (problem.status() == 401) {
      String wanted = http.path() + (http.queryString() == null ? "" : "?" + http.queryString());
      http.status(303)
          .header("Location", "/sign-in?next=" + URLEncoder.encode(wanted, StandardCharsets.UTF_8));
    } else {
      if (problem.status() == 503 && http.req().getMethod().equals("GET")) {
        http.header("Refresh", RETRY_SECONDS);
      }
      PlainPage.notice(http, problem);
    }
  }
}
