package org.apneastream.console.access;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.apneastream.console.http.Problem;
import org.apneastream.console.store.Statements;

/** Stores and checks passwords, with PBKDF2 at the cost that OWASP advises. */
final class Passwords {
  private static final int SHORTEST = 12;
  private static final int ROUNDS = 600_000;
  private static final int KEY_BITS = 256;

  /** Checked in place of a missing account's, so that the time taken does not tell names. */
  private static final String NOBODY = ROUNDS + "$none$none";

  private final Statements sql;
  private final Attempts attempts = new Attempts();

  Passwords(Statements sql) {
    this.sql = sql;
  }

  static String hash(String password) {
    if (password.length() < SHORTEST) {
      throw Problem.in("password", "must have at least " + SHORTEST + " characters");
    }
    String salt = Tokens.random();
    return ROUNDS + "$" + salt + "$" + derive(password, salt, ROUNDS);
  }

  /** Ends the account's sessions too. */
  void set(String name, String hash) {
    sql.named("set-password").with("name", name).with("hash", hash).run();
  }

  /** Throws if the name or the address has failed too often. */
  boolean matches(String name, String password, String address) {
    String[] stored =
        sql.named("password")
            .with("name", name)
            .first(String.class)
            .orElse(NOBODY)
            .split("\\$", -1);
    return attempts.make(
        name,
        address,
        () ->
            MessageDigest.isEqual(
                derive(password, stored[1], Integer.parseInt(stored[0]))
                    .getBytes(StandardCharsets.UTF_8),
                stored[2].getBytes(StandardCharsets.UTF_8)));
  }

  private static String derive(String password, String salt, int rounds) {
    // Keyboards differ in how they compose an accented letter.
    char[] normal = Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray();
    try {
      return HexFormat.of()
          .formatHex(
              SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                  .generateSecret(
                      new PBEKeySpec(
                          normal, salt.getBytes(StandardCharsets.UTF_8), rounds, KEY_BITS))
                  .getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
