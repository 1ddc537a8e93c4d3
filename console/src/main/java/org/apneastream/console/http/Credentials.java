package org.apneastream.console.http;

import io.javalin.http.Context;
import java.util.Optional;
import java.util.Set;

/** Finds who sent a request, and that no other site made their browser send it. */
public final class Credentials {
  private static final String BEARER = "Bearer ";

  private Credentials() {}

  static Caller check(Context http, Guard guard) {
    String header = http.header("Authorization");
    String cookie = http.cookie(Call.SESSION_COOKIE);
    Optional<Caller> caller = Optional.empty();
    if (header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      caller = guard.bearer(header.substring(BEARER.length()).strip());
    } else if (cookie != null) {
      caller = guard.session(cookie);
      if (caller.isPresent() && !Set.of("GET", "HEAD").contains(http.req().getMethod())) {
        requireSameOrigin(http);
        // No form can set a header, and no other site's script may.
        if (http.header("X-Requested-With") == null) {
          throw new Problem(
              403, "X-Requested-With", "A change in a session needs the X-Requested-With header.");
        }
      }
    }
    return caller.orElseThrow(
        () ->
            new Problem(
                401,
                "Authorization",
                "Sign in, or send a live token as \"Authorization: Bearer TOKEN\"."));
  }

  public static void requireSameOrigin(Context http) {
    String site = http.header("Sec-Fetch-Site");
    String origin = http.header("Origin");
    boolean same =
        site == null
            ? origin == null || origin.endsWith("://" + http.header("Host"))
            : site.equals("same-origin");
    if (!same) {
      throw new Problem(403, "Origin", "The request came from another site.");
    }
  }
}
