package org.apneastream.console.access;

import java.time.Instant;
import java.util.List;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Page;
import org.apneastream.console.http.Paging;
import org.apneastream.console.http.Route;
import org.apneastream.console.store.Statements;
import org.jspecify.annotations.Nullable;

/** Reads the audit log. No route changes it. */
final class AuditRoutes {
  record Line(
      long id,
      Instant at,
      String account,
      String address,
      String action,
      boolean allowed,
      String detail,
      List<String> patients) {}

  record Filter(@Nullable String account, @Nullable String patient) {}

  private final Statements sql;

  AuditRoutes(Statements sql) {
    this.sql = sql;
  }

  @Route(
      value = "GET /api/v1/audit",
      access = Access.MANAGE,
      summary = "The audit log, newest first")
  Page<Line> listAudit(Filter filter, Paging paging) {
    return paging.read(
        sql.named("audit").with(filter), Line.class, line -> new Paging.Key(line.id()));
  }
}
