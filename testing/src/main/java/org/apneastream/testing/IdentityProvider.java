package org.apneastream.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import no.nav.security.mock.oauth2.token.DefaultOAuth2TokenCallback;

/** A local OpenID Connect provider, and the way through it for one console. */
public final class IdentityProvider implements AutoCloseable {
  public static final String CLIENT = "console";

  private static final String ISSUER = "hospital";

  private final MockOAuth2Server server = new MockOAuth2Server();
  private final Api console;

  /** An attempt that has been to the provider, and is about to come back. */
  public record Attempt(Api browser, String callback) {
    public Api.Answer finish() throws Exception {
      return browser.send("GET", callback, null);
    }
  }

  public IdentityProvider() throws IOException {
    server.start(InetAddress.getLoopbackAddress(), 0);
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      console = new Api("http://127.0.0.1:" + free.getLocalPort(), Map.of());
    }
  }

  public URI issuer() {
    return server.issuerUrl(ISSUER).uri();
  }

  /** Where the console must listen, which it has to be told before it starts. */
  public URI consoleUrl() {
    return URI.create(console.url());
  }

  /** Claims that make a token one for another client, issuer, attempt or time. */
  public static Map<String, Object> wrongClaims() {
    return Map.of(
        "aud", "other",
        "iss", "http://127.0.0.1/other",
        "nonce", "other",
        "exp", Date.from(Instant.now().minusSeconds(600)));
  }

  /** Sets what the next token says. */
  public void vouch(String subject, Map<String, ?> claims) {
    server.enqueueCallback(
        new DefaultOAuth2TokenCallback(ISSUER, subject, "JWT", List.of(CLIENT), claims, 3600));
  }

  public Attempt begin(String next) throws Exception {
    Api.Answer away = console.send("GET", "/sign-in/oidc?next=" + Api.encode(next), null).is(303);
    URI there = URI.create(away.header("Location"));
    assertThat(there).hasParameter("code_challenge_method", "S256");
    String back =
        new Api("http://" + there.getAuthority(), Map.of())
            .send("GET", there.getRawPath() + "?" + there.getRawQuery(), null)
            .is(302)
            .header("Location");
    assertThat(back).startsWith(console.url());
    return new Attempt(console.withCookieOf(away), back.substring(console.url().length()));
  }

  public Api.Answer signIn(String subject, Map<String, ?> claims) throws Exception {
    vouch(subject, claims);
    return begin("/").finish();
  }

  /** The browser that got this answer, which must have signed it in. */
  public Api session(Api.Answer signedIn) {
    return console.with(
        "Cookie",
        signedIn.is(303).headers().allValues("Set-Cookie").stream()
            .filter(cookie -> !cookie.startsWith("apneastream-sign-in"))
            .findFirst()
            .orElseThrow()
            .split(";", 2)[0]);
  }

  @Override
  public void close() {
    server.shutdown();
  }
}
