package org.apneastream.console.access;

import io.javalin.http.Cookie;
import io.javalin.http.SameSite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Credentials;
import org.apneastream.console.http.PlainPage;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.schemas.Rules;
import org.apneastream.signal.packing.Resources;
import org.eclipse.jetty.util.UrlEncoded;
import org.jspecify.annotations.Nullable;

/** Opens and ends browser sessions. */
final class SignInRoutes {
  private static final String FORM = Resources.text(SignInRoutes.class, "sign-in.html");
  private static final Duration SESSION_LIFE = Duration.ofHours(12);
  private static final int MOST_FORM_BYTES = 32 * 1024;

  /** A browser reads // and /\ as the start of another site's address. */
  private static final Pattern OWN_PAGE = Pattern.compile("/(?![/\\\\])[!-~]{0,2000}");

  private final Tokens tokens;
  private final Passwords passwords;

  SignInRoutes(Tokens tokens, Passwords passwords) {
    this.tokens = tokens;
    this.passwords = passwords;
  }

  @Route(value = "GET /sign-in", access = Access.OPEN, audited = false)
  void signInPage(Call call) {
    Map<String, String> query = fields(Objects.toString(call.http().queryString(), ""));
    if (query.containsKey("link")) {
      withToken(call, Tokens.Kind.LINK, query.get("link"), query);
    } else {
      show(call, "", query);
    }
  }

  @Route(value = "POST /sign-in", access = Access.OPEN, audited = false)
  void signIn(Call call) throws IOException {
    Credentials.requireSameOrigin(call.http());
    Map<String, String> form =
        fields(new String(call.body(MOST_FORM_BYTES), StandardCharsets.UTF_8));
    if (form.containsKey("token")) {
      withToken(call, Tokens.Kind.API, form.get("token"), form);
      return;
    }
    String name = form.getOrDefault("name", "").strip();
    if (!Rules.isId(name)) {
      throw Problem.in("name", "must be an account's name");
    }
    if (passwords.matches(name, form.getOrDefault("password", ""), call.address())) {
      open(call, name, null, form);
    } else {
      call.log(name, false, "wrong name or password", List.of());
      call.http().status(401);
      show(call, "The name or the password is wrong.", form);
    }
  }

  @Route(
      value = "POST /api/v1/sign-out",
      access = Access.SIGNED_IN,
      status = 204,
      summary = "End the browser's session")
  void signOut(Call call) {
    tokens.endSession(Objects.toString(call.http().cookie(Call.SESSION_COOKIE), ""));
    setCookie(call, "", 0);
  }

  /** Tokens cannot be guessed, so failures are not counted and lock nobody out. */
  private void withToken(Call call, Tokens.Kind kind, String token, Map<String, String> fields) {
    Optional<Tokens.Holder> holder = tokens.holder(kind, token.strip());
    if (holder.isPresent()) {
      open(call, holder.get().name(), holder.get().token(), fields);
    } else {
      call.http().status(401);
      show(call, "That token or link is wrong, revoked or expired.", fields);
    }
  }

  private void open(Call call, String account, @Nullable Long parent, Map<String, String> fields) {
    call.log(account, true, "signed in", List.of());
    setCookie(
        call, tokens.issue(account, Tokens.Kind.SESSION, "", SESSION_LIFE, parent).token(), -1);
    call.http().status(303).header("Location", next(fields));
  }

  private static void setCookie(Call call, String value, int maxAgeSeconds) {
    call.http()
        .cookie(
            new Cookie(
                Call.SESSION_COOKIE,
                value,
                "/",
                maxAgeSeconds,
                call.behindProxy(),
                true,
                null,
                SameSite.LAX));
  }

  private static void show(Call call, String fault, Map<String, String> fields) {
    PlainPage.send(
        call.http(), FORM, Map.of("title", "Sign in", "fault", fault, "next", next(fields)));
  }

  private static String next(Map<String, String> fields) {
    String next = fields.getOrDefault("next", "/");
    return OWN_PAGE.matcher(next).matches() ? next : "/";
  }

  private static Map<String, String> fields(String encoded) {
    Map<String, String> fields = new HashMap<>();
    try {
      UrlEncoded.decodeTo(encoded, fields::put, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException | IllegalStateException e) {
      throw Problem.in("form", "is not URL-encoded UTF-8");
    }
    return fields;
  }
}
