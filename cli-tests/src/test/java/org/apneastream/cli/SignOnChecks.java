package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import no.nav.security.mock.oauth2.token.DefaultOAuth2TokenCallback;
import org.apneastream.testing.Api;
import org.apneastream.testing.Chromium;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Signing in through a local OpenID Connect provider. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SignOnChecks {
  private static final String CLIENT = "console";

  private final Clinic clinic = ConsoleITCase.clinic;
  private final MockOAuth2Server provider = new MockOAuth2Server();
  private Installation console;
  private Api nobody;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    provider.start(InetAddress.getLoopbackAddress(), 0);
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    console =
        Installation.withoutHome(
            folder,
            "console",
            "--home=" + clinic.up.home,
            "--port=" + port,
            "--public-url=http://127.0.0.1:" + port,
            "--oidc-issuer=" + provider.issuerUrl("hospital"),
            "--oidc-client=" + CLIENT,
            "--oidc-secret-file="
                + Files.writeString(folder.resolve("secret"), "the client's secret\n"));
    console.awaitOutput("Ready");
    nobody = new Api(console.url(), Map.of());
  }

  @AfterAll
  void stop() throws Exception {
    console.close();
    provider.shutdown();
  }

  private void account(String name, boolean singleSignOn) throws Exception {
    clinic
        .admin
        .send(
            "POST",
            "accounts",
            Map.of(
                "name",
                name,
                "role",
                "analyst",
                "cohorts",
                List.of("west"),
                "singleSignOn",
                singleSignOn))
        .is(201);
  }

  private void change(String name, boolean disabled, boolean singleSignOn) throws Exception {
    clinic
        .admin
        .send(
            "PUT",
            "accounts/" + Api.encode(name),
            Map.of(
                "role",
                "analyst",
                "cohorts",
                List.of("west"),
                "disabled",
                disabled,
                "singleSignOn",
                singleSignOn))
        .is(204);
  }

  private void vouch(String subject, Map<String, ?> claims) {
    provider.enqueueCallback(
        new DefaultOAuth2TokenCallback("hospital", subject, "JWT", List.of(CLIENT), claims, 3600));
  }

  /** An attempt that has been to the provider, and is about to come back. */
  private record Attempt(Api browser, String callback) {
    Api.Answer finish() throws Exception {
      return browser.send("GET", callback, null);
    }
  }

  private Attempt begin(String next) throws Exception {
    Api.Answer away = nobody.send("GET", "/sign-in/oidc?next=" + Api.encode(next), null).is(303);
    URI there = URI.create(away.header("Location"));
    assertThat(there).hasParameter("code_challenge_method", "S256");
    String back =
        new Api("http://" + there.getAuthority(), Map.of())
            .send("GET", there.getRawPath() + "?" + there.getRawQuery(), null)
            .is(302)
            .header("Location");
    assertThat(back).startsWith(console.url());
    return new Attempt(
        nobody.with("Cookie", away.header("Set-Cookie").split(";", 2)[0]),
        back.substring(console.url().length()));
  }

  private Api.Answer signIn(String subject, Map<String, ?> claims) throws Exception {
    vouch(subject, claims);
    return begin("/").finish();
  }

  private Api session(Api.Answer signedIn) {
    return nobody.with(
        "Cookie",
        signedIn.is(303).headers().allValues("Set-Cookie").stream()
            .filter(cookie -> !cookie.startsWith("apneastream-sign-in"))
            .findFirst()
            .orElseThrow()
            .split(";", 2)[0]);
  }

  @Test
  void aBrowserGoesToTheProviderAndOnToItsPageWithItsAccountsRights() throws Exception {
    account("one@hospital.example", true);
    vouch("1", Map.of("email", "One@Hospital.example"));
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.newPage();
      page.navigate(console.url() + "/patients/walt");
      page.getByText("Sign in with your organisation").click();

      PlaywrightAssertions.assertThat(page.locator("h1")).containsText("walt");
      assertThat(page.request().get(console.url() + "/api/v1/" + Api.patient("O'Neil")).status())
          .isEqualTo(404);
    }
    assertThat(clinic.admin.all("audit").toString()).contains("one@hospital.example");
  }

  @Test
  void aTokenForAnotherClientIssuerAttemptOrTimeIsRefused() throws Exception {
    String name = "two@hospital.example";
    account(name, true);
    for (var wrong :
        Map.of(
                "aud",
                "other",
                "iss",
                "http://127.0.0.1/other",
                "nonce",
                "other",
                "exp",
                Date.from(Instant.now().minusSeconds(600)))
            .entrySet()) {
      assertThat(
              signIn("2", Map.of("email", name, wrong.getKey(), wrong.getValue())).is(401).text())
          .as(wrong.getKey())
          .contains("was not accepted");
    }
    assertThat(signIn("2", Map.of("email", name, "email_verified", false)).is(401).text())
        .contains("has not verified");
    assertThat(signIn("2", Map.of()).is(401).text()).contains("no usable claim");
    session(signIn("2", Map.of("email", name))).get("me");
    assertThat(console.output()).doesNotContain("client's secret");
  }

  @Test
  void onlyTheBrowserThatBeganCanFinishAndItStaysOnTheConsole() throws Exception {
    account("three@hospital.example", true);
    Attempt mine = begin("//elsewhere.example");
    nobody.send("GET", mine.callback(), null).is(401);
    begin("/").browser().send("GET", mine.callback(), null).is(401);

    vouch("3", Map.of("email", "three@hospital.example"));
    assertThat(mine.finish().is(303).header("Location")).isEqualTo("/");
  }

  @Test
  void anAccountMustAllowItAndBelongsToWhoeverSignedInFirst() throws Exception {
    String name = "four@hospital.example";
    Map<String, String> claims = Map.of("email", name);
    assertThat(signIn("4", Map.of("email", "<b>")).is(401).text()).contains("as &lt;b&gt;");
    account(name, false);
    signIn("4", claims).is(401);

    change(name, false, true);
    Api first = session(signIn("4", claims));
    signIn("successor", claims).is(401);
    assertThat(
            session(signIn("4", Map.of("email", "renamed@hospital.example"))).get("me").toString())
        .contains(name);

    change(name, false, false);
    first.send("GET", "me", null).is(401);
    change(name, false, true);
    signIn("successor", claims).is(303);
    change(name, true, true);
    signIn("successor", claims).is(401);
  }
}
