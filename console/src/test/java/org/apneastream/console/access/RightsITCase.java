package org.apneastream.console.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apneastream.console.Console;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.console.fixture.Row;
import org.apneastream.console.fixture.Uploads;
import org.apneastream.console.http.Route;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.testing.Api;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Who may do what. */
class RightsITCase extends ConsoleFixture {
  private static final Set<String> OPEN =
      Set.of(
          "GET /healthz",
          "GET /sign-in",
          "POST /sign-in",
          "GET /sign-in/oidc",
          "GET /sign-in/oidc/callback");

  @BeforeEach
  void fill() {
    Clinic.fill(database);
  }

  /** Found in the code, so that a new route cannot be left out. */
  private static List<String> routes() {
    return new ClassFileImporter()
        .importUrl(Console.class.getProtectionDomain().getCodeSource().getLocation()).stream()
            .flatMap(type -> type.getMethods().stream())
            .flatMap(method -> method.tryGetAnnotationOfType(Route.class).stream())
            .map(Route::value)
            .sorted()
            .toList();
  }

  /** The table of docs/api.md, written apart from the routes' own declarations. */
  private static Set<String> rolesOf(String route) {
    if (route.matches(
        ".*/(me|me/password|status|sign-out|openapi.json|schemas.*|account|assets/.*)")) {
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
      west.put(role, admin.addAccount("west-" + role, role, null, "west"));
    }
    String night = Clinic.FIRST_NIGHT.toString();
    database.insert(Row.alert("O'Neil", "east"), Row.rejection("O'Neil", "east", "other"));
    Map<String, Object> bodies =
        Map.of(
            "decision",
            Map.of("decision", "dismissed"),
            "markers",
            Map.of("night", night, "kind", "note"),
            "labels",
            Map.of("ahi", 5));
    String fingerprint = admin.column("schemas", "fingerprint").get(0);
    List<String> routes = routes();
    assertThat(routes).hasSizeGreaterThan(40).containsAll(OPEN);

    for (String route : routes.stream().filter(route -> !OPEN.contains(route)).toList()) {
      String verb = route.split(" ", 2)[0];
      String path =
          route
              .split(" ", 2)[1]
              .replace("{id}", "O'Neil")
              .replace("{night}", night)
              .replace("{file}", "api.js")
              .replace("{fingerprint}", fingerprint)
              .replaceAll("\\{\\w+}", "1");
      Object body =
          verb.startsWith("P") ? bodies.getOrDefault(path.replaceAll(".*/", ""), "{}") : null;
      assertThat(nobody.send(verb, path, body).status()).as(route).isEqualTo(401);
      assertThat(nobody.as("0".repeat(64)).send(verb, path, body).status())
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
        .send("POST", "uploads", MessageFormat.UPLOAD.encode(Uploads.first("new", "east")))
        .blames(403, "cohort");
    gateway
        .send("POST", "uploads", MessageFormat.UPLOAD.encode(Uploads.first("O'Neil", "west")))
        .blames(403, "patient");
    assertThat(admin.all("audit?account=west-clinician&patient=O'Neil"))
        .isNotEmpty()
        .noneMatch(line -> line.get("allowed").asBoolean());
  }

  @Test
  void readsAndChangesAreAuditedAndAnalystsSeeNoNotes() throws Exception {
    Api clinician = admin.addAccount("carol", "clinician", null);
    clinician.get("patients?search=walt");
    clinician
        .send(
            "POST",
            "patients/walt/markers",
            Map.of("night", "14 March 2026", "kind", "note", "note", "private"))
        .is(201);

    assertThat(admin.all("audit?account=carol&patient=walt"))
        .map(line -> line.get("action").asText())
        .containsExactly("POST /api/v1/patients/{id}/markers", "GET /api/v1/patients");
    assertThat(clinician.get("patients/walt/markers").toString()).contains("private", "2026-03-14");
    assertThat(admin.addAccount("anna", "analyst", null).get("patients/walt/markers").toString())
        .doesNotContain("private");
  }
}
