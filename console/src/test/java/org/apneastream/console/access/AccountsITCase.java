package org.apneastream.console.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Map;
import org.apneastream.console.fixture.ConsoleFixture;
import org.junit.jupiter.api.Test;

/** Accounts and their tokens. */
class AccountsITCase extends ConsoleFixture {
  @Test
  void anAccountIsListedWithItsRightsAndItsNameIsTaken() throws Exception {
    admin.addAccount("anna", "analyst", null, "east", "west");

    assertThat(admin.all("accounts"))
        .extracting(
            it -> it.get("name").asText(),
            it -> it.get("role").asText(),
            it -> it.get("cohorts").toString())
        .containsExactly(
            tuple("admin", "admin", "null"), tuple("anna", "analyst", "[\"east\",\"west\"]"));
    admin.send("POST", "accounts", Map.of("name", "anna", "role", "admin")).blames(409, "name");
    admin
        .send("POST", "accounts", Map.of("name", "bo", "role", "admin", "password", "short"))
        .blames(400, "password");
  }

  @Test
  void aTokenIsShownOnceAndEndsWhenItExpires() throws Exception {
    admin
        .send("POST", "tokens", Map.of("account", "admin", "label", "cron", "days", 0))
        .blames(400, "days");
    admin
        .send("POST", "tokens", Map.of("account", "ghost", "label", "cron"))
        .blames(400, "account");
    String token =
        admin
            .send("POST", "tokens", Map.of("account", "admin", "label", "cron", "days", 1))
            .is(201)
            .json()
            .get("token")
            .asText();
    nobody.as(token).get("me");
    assertThat(admin.get("tokens").toString()).contains("cron").doesNotContain(token);

    database.execute("UPDATE tokens SET expires = expires - interval '25 hours'");

    nobody.as(token).send("GET", "me", null).is(401);
  }
}
