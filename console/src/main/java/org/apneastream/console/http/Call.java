package org.apneastream.console.http;

import io.javalin.http.Context;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.schemas.Rules;
import org.jspecify.annotations.Nullable;

/** One request, with what its caller may reach. */
public final class Call {
  public static final String SESSION_COOKIE = "apneastream-session";

  private final Context http;
  private final Guard guard;
  private final String action;
  private final boolean behindProxy;
  private @Nullable Caller caller;
  private boolean audited;

  Call(Context http, Guard guard, String action, boolean behindProxy) {
    this.http = http;
    this.guard = guard;
    this.action = action;
    this.behindProxy = behindProxy;
  }

  public Context http() {
    return http;
  }

  public boolean behindProxy() {
    return behindProxy;
  }

  /** A proxy appends the address that it saw. What comes before that is the client's own claim. */
  public String address() {
    List<String> forwarded = Collections.list(http.req().getHeaders("X-Forwarded-For"));
    if (!behindProxy || forwarded.isEmpty()) {
      return http.req().getRemoteAddr();
    }
    String chain = forwarded.get(forwarded.size() - 1);
    return chain.substring(chain.lastIndexOf(',') + 1).strip();
  }

  /** Throws unless the request has a live token or session. */
  public Caller caller() {
    if (caller == null) {
      caller = Credentials.check(http, guard);
    }
    return caller;
  }

  /** The patient in the path, once the access is in the audit log. */
  public String patient() {
    String id = http.pathParam("id");
    Optional<String> cohort = Rules.isId(id) ? guard.cohortOf(id) : Optional.empty();
    if (cohort.isPresent() && caller().reaches(cohort.get())) {
      audit(
          Stream.of("night", "marker", "alert")
              .filter(http.pathParamMap()::containsKey)
              .map(
                  name ->
                      name
                          + " "
                          + (name.equals("night")
                              ? night().toString()
                              : Long.toString(number(name))))
              .collect(Collectors.joining(", ")),
          List.of(id));
      return id;
    }
    if (cohort.isPresent()) {
      log(caller().name(), false, "another cohort's patient", List.of(id));
    }
    // Whether another cohort has this patient is not the caller's to learn.
    throw Problem.missing("patient");
  }

  public LocalDate night() {
    try {
      return Json.date(http.pathParam("night"));
    } catch (DateTimeException e) {
      throw Problem.in("night", "is wrong: " + e.getMessage());
    }
  }

  public long number(String pathParameter) {
    try {
      return Long.parseLong(http.pathParam(pathParameter));
    } catch (NumberFormatException e) {
      throw Problem.in(pathParameter, "must be a whole number");
    }
  }

  /** The cohort asked for, or else all of the caller's. Null stands for every cohort. */
  public @Nullable List<String> cohorts(@Nullable String wanted) {
    if (wanted != null && !caller().reaches(wanted)) {
      throw new Problem(403, "cohort", "This account has no access to that cohort.");
    }
    return wanted == null ? caller().cohorts() : List.of(wanted);
  }

  public byte[] body(int mostBytes) throws IOException {
    if (http.req().getContentLengthLong() <= mostBytes) {
      byte[] bytes = http.req().getInputStream().readNBytes(mostBytes + 1);
      if (bytes.length <= mostBytes) {
        return bytes;
      }
    }
    throw new Problem(413, "body", "The body is over the limit of " + mostBytes + " bytes.");
  }

  /** Without parameters, in lower case. */
  public String mediaType() {
    return Objects.toString(http.contentType(), "")
        .split(";", 2)[0]
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  /** Call it before a change, and before data is sent: if it fails, neither must happen. */
  public void audit(String detail, List<String> patients) {
    log(caller().name(), true, detail, patients);
  }

  /** Audits the reading of a list, with the patients on it. */
  public <T> Page<T> audited(Page<T> page, Function<T, @Nullable String> patientOf) {
    audit("", page.items().stream().map(patientOf).filter(Objects::nonNull).distinct().toList());
    return page;
  }

  public void log(String account, boolean allowed, String detail, List<String> patients) {
    guard.audit(new Guard.Entry(account, address(), action, allowed, detail, patients));
    audited = true;
  }

  boolean audited() {
    return audited;
  }

  /** Logs a refusal for want of rights, and the failure of a change that was logged as begun. */
  void failed(Problem problem) {
    boolean change = !Set.of("GET", "HEAD").contains(http.req().getMethod());
    if (caller != null && (problem.status() == 403 || (audited && change))) {
      log(
          caller.name(),
          false,
          "failed with status " + problem.status(),
          Stream.ofNullable(http.pathParamMap().get("id")).filter(Rules::isId).toList());
    }
  }
}
