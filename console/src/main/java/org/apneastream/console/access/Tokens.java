package org.apneastream.console.access;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apneastream.console.http.Caller;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Role;
import org.apneastream.console.http.Sha256;
import org.apneastream.console.store.Statements;
import org.jspecify.annotations.Nullable;

/** Makes and looks up tokens. Only their SHA-256 is stored, which suffices for 256 random bits. */
public final class Tokens {
  /** A token serves only as its own kind. */
  enum Kind {
    API,
    LINK,
    SESSION
  }

  /** The one time that a token can be read. */
  record Issued(long id, String token) {}

  /** A live token and its account. */
  record Holder(long token, String name, Role role, @Nullable List<String> cohorts) {
    Caller caller() {
      return new Caller(name, role, cohorts);
    }
  }

  private static final String FIRST_ADMINISTRATOR = "admin";
  private static final Duration LINK_LIFE = Duration.ofDays(1);
  private static final SecureRandom RANDOM = new SecureRandom();

  private final Statements sql;

  Tokens(Statements sql) {
    this.sql = sql;
  }

  public static String random() {
    byte[] bytes = new byte[32];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /**
   * Makes a new token the first administrator's, in place of any earlier one with this label. A
   * known token stays as it is, also if it was revoked.
   */
  public void adopt(String token, String label) {
    sql.named("adopt")
        .with("account", FIRST_ADMINISTRATOR)
        .with("label", label)
        .with("sha256", hash(token))
        .run();
  }

  /**
   * Gives this label to the token, to the first one that was ever adopted, and to those that
   * replaced it. When their file has moved, {@link #adopt} can then still replace them.
   */
  public void relabelFirst(String token, String label) {
    sql.named("relabel-first")
        .with("account", FIRST_ADMINISTRATOR)
        .with("label", label)
        .with("sha256", hash(token))
        .run();
  }

  /** A path that signs a browser in as the first administrator, for a day. */
  public String signInLink() {
    return "/sign-in?link="
        + issue(FIRST_ADMINISTRATOR, Kind.LINK, "sign-in link", LINK_LIFE, null).token();
  }

  Issued issue(
      String account, Kind kind, String label, @Nullable Duration life, @Nullable Long parent) {
    String token = random();
    return sql.named("issue")
        .with("account", account)
        .with("kind", kind)
        .with("label", label)
        .with("sha256", hash(token))
        .with("parent", parent)
        .with("seconds", life == null ? null : life.toSeconds())
        .first(Long.class)
        .map(id -> new Issued(id, token))
        .orElseThrow(() -> Problem.in("account", "does not exist"));
  }

  Optional<Holder> holder(Kind kind, String token) {
    return sql.named("holder").with("kind", kind).with("sha256", hash(token)).first(Holder.class);
  }

  void endSession(String token) {
    sql.named("end-session").with("sha256", hash(token)).run();
  }

  private static String hash(String token) {
    return HexFormat.of().formatHex(Sha256.of(token));
  }
}
