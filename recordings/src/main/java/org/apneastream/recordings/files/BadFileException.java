package org.apneastream.recordings.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file that cannot be used. The message names the file, the place and the cause. */
public final class BadFileException extends Exception {
  private static final int MOST_QUOTED = 40;

  private final boolean lacksChannel;

  public BadFileException(Path file, String fault) {
    this(file + ": " + fault, false);
  }

  private BadFileException(String message, boolean lacksChannel) {
    super(message);
    this.lacksChannel = lacksChannel;
  }

  public static BadFileException lackingChannel(Path file, String fault) {
    return new BadFileException(file + ": " + fault, true);
  }

  /** Whether the file is sound, and only has nothing to screen. */
  public boolean lacksChannel() {
    return lacksChannel;
  }

  public BadFileException(Path file, long line, String fault) {
    this(file, "line " + line + ": " + fault);
  }

  public static BadFileException unreadable(Path file, @Nullable IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new BadFileException(file, "no such file or folder");
    }
    if (cause instanceof AccessDeniedException denied) {
      return new BadFileException(file, "no permission to read " + denied.getFile());
    }
    return new BadFileException(
        file, "cannot be read: " + (cause == null ? "" : cause.getMessage()));
  }

  /** A piece of a file, short enough for a message. */
  public static String quote(String text) {
    return '"'
        + (text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text)
        + '"';
  }
}
