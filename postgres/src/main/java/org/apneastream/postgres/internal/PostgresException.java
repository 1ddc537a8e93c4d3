package org.apneastream.postgres.internal;

import java.io.IOException;

/** One of PostgreSQL's programs is missing or has failed. The message is meant for the user. */
public final class PostgresException extends IOException {
  PostgresException(String message) {
    super(message);
  }
}
