package org.apneastream.schemas;

import org.apneastream.schemas.avro.RejectionReason;

/** A message that must be refused. The text names the field and the fault. */
public final class BadMessageException extends Exception {
  private static final int MOST_CHARACTERS = 300;

  private final RejectionReason reason;

  /** The detail may quote the message, so it is cut short and cleared of control characters. */
  public BadMessageException(RejectionReason reason, String detail) {
    // A flood of bad messages must not cost a stack trace each.
    super(printable(detail), null, false, false);
    this.reason = reason;
  }

  public RejectionReason reason() {
    return reason;
  }

  public String detail() {
    return String.valueOf(getMessage());
  }

  private static String printable(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints()
        .limit(MOST_CHARACTERS)
        .forEach(c -> out.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    return out.toString();
  }
}
