package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apneastream.testing.IdentityProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console command's options for single sign-on. The console's own tests have the rest. */
abstract class SignOnChecks {
  private final Clinic clinic = UpITCase.clinic;

  @Test
  void theProviderIsUsedAndTheSecretIsNeverPrinted(@TempDir Path folder) throws Exception {
    String name = "one@hospital.example";
    clinic
        .admin
        .send("POST", "accounts", Map.of("name", name, "role", "analyst", "singleSignOn", true))
        .is(201);
    try (IdentityProvider provider = new IdentityProvider();
        Installation console =
            Installation.withoutHome(
                folder,
                "console",
                "--home=" + clinic.up.home,
                "--port=" + provider.consoleUrl().getPort(),
                "--public-url=" + provider.consoleUrl(),
                "--oidc-issuer=" + provider.issuer(),
                "--oidc-client=" + IdentityProvider.CLIENT,
                "--oidc-secret-file="
                    + Files.writeString(folder.resolve("secret"), "the client's secret\n"))) {
      console.awaitOutput("Ready");
      for (var wrong : IdentityProvider.wrongClaims().entrySet()) {
        provider.signIn("1", Map.of("email", name, wrong.getKey(), wrong.getValue())).is(401);
      }
      provider.signIn("1", Map.of("email", name, "email_verified", false)).is(401);
      provider.signIn("1", Map.of()).is(401);
      provider.session(provider.signIn("1", Map.of("email", name))).get("me");
      assertThat(console.output()).doesNotContain("client's secret");
    }
  }
}
