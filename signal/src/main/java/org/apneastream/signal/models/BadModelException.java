package org.apneastream.signal.models;

import org.jspecify.annotations.Nullable;

/** A model file that cannot be used. The message names the field and the fault. */
public final class BadModelException extends IllegalArgumentException {
  BadModelException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
