package org.apneastream.console.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.PlainPage;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.signal.basics.Resources;
import org.apneastream.signal.internal.nights.Chance;

/** Serves each page in the shared frame, and the scripts and styles. */
public final class PageRoutes {
  private static final Pattern ASSET = Pattern.compile("[\\w-]+\\.(js|css|svg)");
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "js",
          "text/javascript; charset=utf-8",
          "css",
          "text/css; charset=utf-8",
          "svg",
          "image/svg+xml");
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> LIBRARIES =
      Map.of("uplot.js", UPLOT + "uPlot.esm.js", "uplot.css", UPLOT + "uPlot.min.css");

  @Route(value = "GET /", access = Access.READ, audited = false)
  void worklist(Call call) {
    send(call, "worklist", "Worklist");
  }

  @Route(value = "GET /patients/{id}", access = Access.READ)
  void patient(Call call) {
    String unused = call.patient();
    send(call, "patient", "Patient");
  }

  @Route(value = "GET /patients/{id}/nights/{night}", access = Access.READ)
  void night(Call call) {
    String unused = call.patient();
    send(call, "night", "Night");
  }

  @Route(value = "GET /alerts", access = Access.READ, audited = false)
  void alerts(Call call) {
    send(call, "alerts", "Alerts");
  }

  @Route(value = "GET /cohort", access = Access.READ, audited = false)
  void cohort(Call call) {
    send(call, "cohort", "Cohort");
  }

  @Route(value = "GET /fleet", access = Access.READ, audited = false)
  void fleet(Call call) {
    send(call, "fleet", "Fleet");
  }

  @Route(value = "GET /upload", access = Access.CARE, audited = false)
  void upload(Call call) {
    send(call, "upload", "Upload");
  }

  @Route(value = "GET /access", access = Access.MANAGE, audited = false)
  void access(Call call) {
    send(call, "access", "Access");
  }

  @Route(value = "GET /account", access = Access.SIGNED_IN, audited = false)
  void account(Call call) {
    send(call, "account", "Your account");
  }

  @Route(value = "GET /assets/{file}", access = Access.SIGNED_IN, audited = false)
  void getAsset(Call call) throws IOException {
    String name = call.http().pathParam("file");
    String text = asset(name).orElseThrow(() -> Problem.missing("file"));
    call.http()
        .contentType(
            Objects.requireNonNull(MEDIA_TYPES.get(name.substring(name.lastIndexOf('.') + 1))))
        .header("Cache-Control", "private, no-cache")
        .header("ETag", "\"" + Integer.toHexString(text.hashCode()) + "\"")
        .result(text.getBytes(UTF_8));
  }

  /** A script, a style or an image, by its file's name. */
  public static Optional<String> asset(String name) throws IOException {
    try (InputStream in =
        ASSET.matcher(name).matches()
            ? PageRoutes.class.getResourceAsStream(LIBRARIES.getOrDefault(name, "assets/" + name))
            : null) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    }
  }

  private static void send(Call call, String page, String title) {
    String rights =
        Arrays.stream(Access.values())
            .filter(access -> access.admits(call.caller()))
            .map(access -> access.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(" "));
    PlainPage.fill(
        call.http(),
        Resources.text(PageRoutes.class, "frame.html")
            .replace("{{main}}", Resources.text(PageRoutes.class, page + ".html")),
        Map.of(
            "page",
            page,
            "title",
            title,
            "account",
            call.caller().name(),
            "rights",
            rights,
            "population",
            Chance.POPULATION));
  }
}
