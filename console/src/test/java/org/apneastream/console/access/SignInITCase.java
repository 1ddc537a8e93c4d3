package org.apneastream.console.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.testing.Api;
import org.junit.jupiter.api.Test;

/** Sessions and passwords. */
class SignInITCase extends ConsoleFixture {
  @Test
  void aSessionNeedsItsOwnOriginAndEndsWithItsToken() throws Exception {
    Clinic.fill(database);
    String token =
        admin
            .addAccount("sam", "clinician", null)
            .headers()
            .get("Authorization")
            .substring("Bearer ".length());
    Api.Answer signedIn =
        nobody.send("POST", "/sign-in", "next=//elsewhere.example&token=" + token).is(303);
    assertThat(signedIn.header("Location")).isEqualTo("/");
    assertThat(signedIn.header("Set-Cookie")).contains("HttpOnly", "SameSite=Lax");
    assertThat(signedIn.header("Content-Security-Policy"))
        .contains("default-src 'none'")
        .doesNotContain("unsafe");
    Api browser = nobody.withCookieOf(signedIn);
    Map<String, String> open = Map.of("decision", "open");

    browser.send("PUT", "patients/walt/decision", open).blames(403, "X-Requested-With");
    Api script = browser.with("X-Requested-With", "fetch");
    script
        .with("Origin", "http://elsewhere.example")
        .send("PUT", "patients/walt/decision", open)
        .blames(403, "Origin");
    script.send("PUT", "patients/walt/decision", open).is(204);
    database.rows(0, "SELECT 1 FROM tokens WHERE CAST(tokens AS text) LIKE '%" + token + "%'");

    admin.send("DELETE", "tokens/" + admin.get("tokens").at("/items/0/id"), null).is(204);
    browser.send("GET", "me", null).is(401);
    nobody.as(token).send("GET", "me", null).is(401);
  }

  @Test
  void guessingStopsAfterFiveAndADisabledAccountIsOut() throws Exception {
    Api client = admin.addAccount("gus", "analyst", PASSWORD);
    for (int i = 0; i < 5; i++) {
      nobody.send("POST", "/sign-in", "name=gus&password=guess").is(401);
    }
    nobody.send("POST", "/sign-in", "name=gus&password=" + Api.encode(PASSWORD)).is(429);

    client.get("me");
    admin
        .send("PUT", "accounts/gus", Map.of("role", "analyst", "disabled", true))
        .blames(400, "cohorts");
    admin
        .send(
            "PUT", "accounts/gus", Map.of("role", "analyst", "allCohorts", true, "disabled", true))
        .is(204);
    client.send("GET", "me", null).is(401);
    admin
        .send(
            "PUT", "accounts/admin", Map.of("role", "admin", "allCohorts", true, "disabled", true))
        .blames(409, "name");
  }

  private Api.Answer signIn(String name, String password) throws Exception {
    return nobody.send("POST", "/sign-in", "name=" + name + "&password=" + Api.encode(password));
  }

  @Test
  void aLinkSignsInUntilTheBrowserSignsOut() throws Exception {
    assertThat(nobody.send("GET", "/sign-in", null).is(200).text()).contains("name=\"password\"");
    nobody.send("GET", "/sign-in?link=wrong", null).is(401);
    String link = startConsole(0, null).tokens().signInLink();
    Api browser = nobody.withCookieOf(nobody.send("GET", link, null).is(303));
    assertThat(browser.get("me").get("name").asText()).isEqualTo("admin");

    browser.with("X-Requested-With", "fetch").send("POST", "sign-out", null).is(204);

    browser.send("GET", "me", null).is(401);
  }

  @Test
  void aNewPasswordNeedsTheOldOneAndEndsTheSessions() throws Exception {
    Api client = admin.addAccount("pat", "analyst", PASSWORD);
    Api browser = nobody.withCookieOf(signIn("pat", PASSWORD).is(303));
    String next = "battery staple ü";

    client
        .send("PUT", "me/password", Map.of("current", "guess", "password", next))
        .blames(403, "current");
    client.send("PUT", "me/password", Map.of("current", PASSWORD, "password", next)).is(204);

    browser.send("GET", "me", null).is(401);
    signIn("pat", next).is(303);
  }
}
