package org.apneastream.console.access;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Page;
import org.apneastream.console.http.Paging;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.console.store.Statements;
import org.jspecify.annotations.Nullable;

/** Issues and revokes API tokens. */
final class TokenRoutes {
  record Listed(
      long id,
      String account,
      String label,
      Instant created,
      @Nullable Instant expires,
      boolean revoked) {}

  /** Without days it lasts until it is revoked. */
  record Wanted(String account, String label, @Nullable Integer days) {}

  private static final int MOST_DAYS = 3650;

  private final Statements sql;
  private final Tokens tokens;

  TokenRoutes(Statements sql, Tokens tokens) {
    this.sql = sql;
    this.tokens = tokens;
  }

  @Route(value = "GET /api/v1/tokens", access = Access.MANAGE, summary = "Tokens, newest first")
  Page<Listed> listTokens(Paging paging) {
    return paging.read(sql.named("tokens"), Listed.class, token -> new Paging.Key(token.id()));
  }

  @Route(
      value = "POST /api/v1/tokens",
      access = Access.MANAGE,
      status = 201,
      summary = "Issue a token with its account's role and cohorts. It is shown only here")
  Tokens.Issued issueToken(Call call, Wanted wanted) {
    Integer days = wanted.days();
    if (days != null && (days < 1 || days > MOST_DAYS)) {
      throw Problem.in("days", "must be from 1 to " + MOST_DAYS);
    }
    call.audit("for " + wanted.account(), List.of());
    return tokens.issue(
        wanted.account(),
        Tokens.Kind.API,
        wanted.label(),
        days == null ? null : Duration.ofDays(days),
        null);
  }

  @Route(
      value = "DELETE /api/v1/tokens/{token}",
      access = Access.MANAGE,
      status = 204,
      summary = "Revoke the token with this id, and end the sessions that it opened")
  void revokeToken(Call call) {
    long id = call.number("token");
    call.audit("token " + id, List.of());
    if (sql.named("revoke").with("id", id).run() == 0) {
      throw Problem.missing("token");
    }
  }
}
