package org.apneastream.cli.terminal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Ends a command with one line that gives the cause and the remedy. */
public final class Refusal extends Exception {
  public Refusal(String message) {
    super(message);
  }

  public Refusal(String message, Throwable cause) {
    super(message, cause);
  }

  /** The JDK gives only the path for its commonest faults. */
  public static String describe(IOException fault) {
    if (fault instanceof AccessDeniedException) {
      return fault.getMessage() + ": permission denied";
    }
    if (fault instanceof NoSuchFileException) {
      return fault.getMessage() + ": no such file or folder";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return fault.getMessage() + ": a file is there, where a folder is needed";
    }
    return String.valueOf(fault.getMessage());
  }

  /** The innermost message, which the layers around it only repeat. */
  public static String rootCause(Throwable fault) {
    Throwable root = ExceptionUtils.getRootCause(fault);
    return Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
  }
}
