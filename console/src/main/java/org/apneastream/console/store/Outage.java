package org.apneastream.console.store;

import java.sql.SQLException;

/** A service that the console needs does not answer. The same request may succeed later. */
public final class Outage extends RuntimeException {
  public Outage(String service, Throwable cause) {
    super(service + " does not answer.", cause);
  }

  /** The root cause, without its message, which could quote patient data. */
  public String kind() {
    Throwable root = this;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root.getClass().getSimpleName()
        + (root instanceof SQLException sql ? ", SQLSTATE " + sql.getSQLState() : "");
  }
}
