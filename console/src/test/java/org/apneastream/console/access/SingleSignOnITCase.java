package org.apneastream.console.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.util.List;
import java.util.Map;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.testing.Api;
import org.apneastream.testing.IdentityProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Signing in through a local OpenID Connect provider. */
class SingleSignOnITCase extends ConsoleFixture {
  private IdentityProvider provider;

  @BeforeEach
  void startProvider() throws Exception {
    provider = closeAfterTest(new IdentityProvider());
    startConsole(
        provider.consoleUrl().getPort(),
        new Provider(
            provider.issuer(),
            IdentityProvider.CLIENT,
            "the client's secret",
            provider.consoleUrl(),
            "email"));
  }

  private void account(String name, boolean singleSignOn) throws Exception {
    admin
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
    admin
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

  @Test
  void aBrowserGoesToTheProviderAndOnToItsPageWithItsAccountsRights() throws Exception {
    Clinic.fill(database);
    account("one@hospital.example", true);
    provider.vouch("1", Map.of("email", "One@Hospital.example"));
    Page page = newTablet().page();
    page.navigate(provider.consoleUrl() + "/patients/walt");
    page.getByText("Sign in with your organisation").click();

    PlaywrightAssertions.assertThat(page.locator("h1")).containsText("walt");
    assertThat(
            page.request().get(provider.consoleUrl() + "/api/v1/" + Api.patient("O'Neil")).status())
        .isEqualTo(404);
    assertThat(admin.all("audit").toString()).contains("one@hospital.example");
  }

  @Test
  void aTokenForAnotherClientIssuerAttemptOrTimeIsRefused() throws Exception {
    String name = "two@hospital.example";
    account(name, true);
    for (var wrong : IdentityProvider.wrongClaims().entrySet()) {
      assertThat(
              provider
                  .signIn("2", Map.of("email", name, wrong.getKey(), wrong.getValue()))
                  .is(401)
                  .text())
          .as(wrong.getKey())
          .contains("was not accepted");
    }
    assertThat(provider.signIn("2", Map.of("email", name, "email_verified", false)).is(401).text())
        .contains("has not verified");
    assertThat(provider.signIn("2", Map.of()).is(401).text()).contains("no usable claim");
    provider.session(provider.signIn("2", Map.of("email", name))).get("me");
  }

  @Test
  void onlyTheBrowserThatBeganCanFinishAndItStaysOnTheConsole() throws Exception {
    account("three@hospital.example", true);
    IdentityProvider.Attempt mine = provider.begin("//elsewhere.example");
    new Api(provider.consoleUrl().toString(), Map.of()).send("GET", mine.callback(), null).is(401);
    provider.begin("/").browser().send("GET", mine.callback(), null).is(401);

    provider.vouch("3", Map.of("email", "three@hospital.example"));
    assertThat(mine.finish().is(303).header("Location")).isEqualTo("/");
  }

  @Test
  void anAccountMustAllowItAndBelongsToWhoeverSignedInFirst() throws Exception {
    String name = "four@hospital.example";
    Map<String, String> claims = Map.of("email", name);
    assertThat(provider.signIn("4", Map.of("email", "<b>")).is(401).text())
        .contains("as &lt;b&gt;");
    account(name, false);
    provider.signIn("4", claims).is(401);

    change(name, false, true);
    Api first = provider.session(provider.signIn("4", claims));
    provider.signIn("successor", claims).is(401);
    assertThat(
            provider
                .session(provider.signIn("4", Map.of("email", "renamed@hospital.example")))
                .get("me")
                .toString())
        .contains(name);

    change(name, false, false);
    first.send("GET", "me", null).is(401);
    change(name, false, true);
    provider.signIn("successor", claims).is(303);
    change(name, true, true);
    provider.signIn("successor", claims).is(401);
  }
}
