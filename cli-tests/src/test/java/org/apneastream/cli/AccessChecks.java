package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apneastream.console.http.Route;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.testing.Api;
import org.junit.jupiter.api.Test;

/** Who may do what. */
abstract class AccessChecks {
  private static final Set<String> OPEN =
      Set.of(
          "GET /healthz",
          "GET /sign-in",
          "POST /sign-in",
          "GET /sign-in/oidc",
          "GET /sign-in/oidc/callback");

  private final Clinic clinic = ConsoleITCase.clinic;

  /** Found in the code, so that a new route cannot be left out. */
  private static List<String> routes() {
    return new ClassFileImporter()
        .importPackages("org.apneastream.console").stream()
            .flatMap(type -> type.getMethods().stream())
            .flatMap(method -> method.tryGetAnnotationOfType(Route.class).stream())
            .map(Route::value)
            .sorted()
            .toList();
  }

  /** The table of docs/api.md, written apart from the routes' own declarations. */
  private static Set<String> rolesOf(String route) {
    if (route.matches(".*/(me|me/password|status|sign-out|openapi.json|account|assets/.*)")) {
      return Set.of("gateway", "analyst", "clinician", "admin");
    } else if (route.matches(".*/(accounts|tokens|audit|access).*")) {
      return Set.of();
    } else if (route.endsWith("/uploads")) {
      return Set.of("gateway", "admin");
    } else if (route.equals("GET /upload")) {
      return Set.of("clinician", "admin");
    } else if (route.equals("DELETE /api/v1/patients/{id}")) {
      return Set.of("admin");
    }
    return route.startsWith("GET")
        ? Set.of("analyst", "clinician", "admin")
        : Set.of("clinician", "admin");
  }

  @Test
  void everyRouteRefusesNoTokenTheWrongRoleAndAnotherCohort() throws Exception {
    Map<String, Api> west = new TreeMap<>();
    for (String role : List.of("gateway", "analyst", "clinician", "admin")) {
      west.put(role, clinic.account("west-" + role, role, null, "west"));
    }
    String night = clinic.firstNight("O'Neil");
    clinic.execute(
        """
        INSERT INTO alerts (patient, cohort, device, kind, start, raised, detail) VALUES ('O''Neil', 'east', 'd', 'apnea_run', now(), now(), '');
        INSERT INTO rejections VALUES ('t', 0, 0, now(), 'O''Neil', 'east', 'other', '')
        """);
    Map<String, Object> bodies =
        Map.of(
            "decision",
            Map.of("decision", "dismissed"),
            "markers",
            Map.of("night", night, "kind", "note"),
            "labels",
            Map.of("ahi", 5));
    assertThat(routes()).hasSizeGreaterThan(40).containsAll(OPEN);

    for (String route : routes().stream().filter(route -> !OPEN.contains(route)).toList()) {
      String verb = route.split(" ", 2)[0];
      String path =
          route
              .split(" ", 2)[1]
              .replace("{id}", "O'Neil")
              .replace("{night}", night)
              .replace("{file}", "api.js")
              .replaceAll("\\{\\w+}", "1");
      Object body =
          verb.startsWith("P") ? bodies.getOrDefault(path.replaceAll(".*/", ""), "{}") : null;
      assertThat(clinic.nobody.send(verb, path, body).status()).as(route).isEqualTo(401);
      assertThat(clinic.nobody.as("0".repeat(64)).send(verb, path, body).status())
          .as(route)
          .isEqualTo(401);
      for (var role : west.entrySet()) {
        Api.Answer answer = role.getValue().send(verb, path, body);
        var status = assertThat(answer.status()).as(route + " as " + role.getKey());
        if (!rolesOf(route).contains(role.getKey())) {
          status.isEqualTo(403);
        } else if (route.contains("{id}")) {
          status.isEqualTo(404);
        } else if (verb.equals("GET")) {
          status.isEqualTo(200);
          assertThat(answer.text()).as(route).doesNotContainPattern("Neil|\\beast\\b");
        } else {
          status.isIn(204, 400);
        }
      }
    }

    Api analyst = west.get("analyst");
    for (String list :
        List.of(
            "patients",
            "devices",
            "alerts",
            "rejections",
            "summary",
            "sites",
            "site-nights",
            "exports/nights.csv",
            "exports/trend.csv",
            "exports/patients.csv")) {
      analyst.send("GET", list + "?cohort=east", null).blames(403, "cohort");
    }
    assertThat(analyst.send("GET", "exports/nights.csv?patient=O'Neil", null).text())
        .hasLineCount(1);
    assertThat(analyst.get("summary").at("/decisions/open").asInt()).isOne();
    Api gateway = west.get("gateway").with("Content-Type", "application/avro");
    gateway
        .send(
            "POST",
            "uploads",
            MessageFormat.UPLOAD.encode(Clinic.uploads("new", "east", 1, 1).get(0)))
        .blames(403, "cohort");
    gateway
        .send(
            "POST",
            "uploads",
            MessageFormat.UPLOAD.encode(Clinic.uploads("O'Neil", "west", 1, 1).get(0)))
        .blames(403, "patient");
    assertThat(clinic.admin.all("audit?account=west-clinician&patient=O'Neil"))
        .isNotEmpty()
        .noneMatch(line -> line.get("allowed").asBoolean());
  }

  @Test
  void readsAndChangesAreAuditedAndAnalystsSeeNoNotes() throws Exception {
    Api clinician = clinic.account("carol", "clinician", null);
    clinician.get("patients?search=walt");
    clinician
        .send(
            "POST",
            "patients/walt/markers",
            Map.of("night", "14 March 2026", "kind", "note", "note", "private"))
        .is(201);

    assertThat(clinic.admin.all("audit?account=carol&patient=walt"))
        .map(line -> line.get("action").asText())
        .containsExactly("POST /api/v1/patients/{id}/markers", "GET /api/v1/patients");
    assertThat(clinician.get("patients/walt/markers").toString()).contains("private", "2026-03-14");
    assertThat(clinic.account("anna", "analyst", null).get("patients/walt/markers").toString())
        .doesNotContain("private");
  }

  @Test
  void aSessionNeedsItsOwnOriginAndEndsWithItsToken() throws Exception {
    String token =
        clinic
            .account("sam", "clinician", null)
            .headers()
            .get("Authorization")
            .substring("Bearer ".length());
    Api.Answer signedIn =
        clinic.nobody.send("POST", "/sign-in", "next=//elsewhere.example&token=" + token).is(303);
    assertThat(signedIn.header("Location")).isEqualTo("/");
    assertThat(signedIn.header("Set-Cookie")).contains("HttpOnly", "SameSite=Lax");
    assertThat(signedIn.header("Content-Security-Policy"))
        .contains("default-src 'none'")
        .doesNotContain("unsafe");
    Api browser = clinic.nobody.with("Cookie", signedIn.header("Set-Cookie").split(";", 2)[0]);
    Map<String, String> open = Map.of("decision", "open");

    browser.send("PUT", "patients/walt/decision", open).blames(403, "X-Requested-With");
    Api script = browser.with("X-Requested-With", "fetch");
    script
        .with("Origin", "http://elsewhere.example")
        .send("PUT", "patients/walt/decision", open)
        .blames(403, "Origin");
    script.send("PUT", "patients/walt/decision", open).is(204);
    clinic.up.rows(0, "SELECT 1 FROM tokens WHERE CAST(tokens AS text) LIKE '%" + token + "%'");

    clinic
        .admin
        .send("DELETE", "tokens/" + clinic.admin.get("tokens").at("/items/0/id"), null)
        .is(204);
    browser.send("GET", "me", null).is(401);
    clinic.nobody.as(token).send("GET", "me", null).is(401);
  }

  @Test
  void guessingStopsAfterFiveAndADisabledAccountIsOut() throws Exception {
    Api client = clinic.account("gus", "analyst", Clinic.PASSWORD);
    for (int i = 0; i < 5; i++) {
      clinic.nobody.send("POST", "/sign-in", "name=gus&password=guess").is(401);
    }
    clinic
        .nobody
        .send("POST", "/sign-in", "name=gus&password=" + Api.encode(Clinic.PASSWORD))
        .is(429);

    client.get("me");
    clinic
        .admin
        .send("PUT", "accounts/gus", Map.of("role", "analyst", "disabled", true))
        .blames(400, "cohorts");
    clinic
        .admin
        .send(
            "PUT", "accounts/gus", Map.of("role", "analyst", "allCohorts", true, "disabled", true))
        .is(204);
    client.send("GET", "me", null).is(401);
    clinic
        .admin
        .send(
            "PUT", "accounts/admin", Map.of("role", "admin", "allCohorts", true, "disabled", true))
        .blames(409, "name");
  }
}
