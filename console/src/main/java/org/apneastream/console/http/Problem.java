package org.apneastream.console.http;

import io.javalin.http.HttpStatus;
import org.apneastream.schemas.BadMessageException;
import org.jspecify.annotations.Nullable;

/** A refusal, sent as an RFC 9457 problem document. */
public final class Problem extends RuntimeException {
  /** The document. {@code field} names the parameter, header or member at fault. */
  record Document(String title, int status, String detail, @Nullable String field) {}

  static final String MEDIA_TYPE = "application/problem+json";
  private static final int LONGEST_FIELD = 100;

  private final int status;
  private final @Nullable String field;

  public Problem(int status, String detail) {
    this(status, null, detail);
  }

  public Problem(int status, @Nullable String field, String detail) {
    super(detail, null, false, false);
    this.status = status;
    this.field = field;
  }

  /** The fault continues a sentence that begins with the field's name. */
  public static Problem in(String field, String fault) {
    String name = field.substring(0, Math.min(field.length(), LONGEST_FIELD));
    return new Problem(400, name, name + " " + fault);
  }

  /** A message that {@link Rules} or its decoder refused. */
  public static Problem of(BadMessageException fault) {
    return switch (fault.reason()) {
      case IMPOSSIBLE, TOO_LATE ->
          new Problem(400, fault.detail().split(" ", 2)[0], fault.detail());
      case OVERSIZED -> new Problem(413, "body", fault.detail());
      default -> new Problem(400, "body", fault.detail());
    };
  }

  public static Problem missing(String what) {
    return new Problem(404, "There is no such " + what + ".");
  }

  public int status() {
    return status;
  }

  public String detail() {
    return String.valueOf(getMessage());
  }

  Document document() {
    return new Document(HttpStatus.forStatus(status).getMessage(), status, detail(), field);
  }
}
