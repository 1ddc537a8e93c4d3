package org.apneastream.cli.services;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.console.access.Tokens;

/** Files that only their owner can read. */
public final class PrivateFiles {
  private static final int SHORTEST_SECRET = 32;

  private PrivateFiles() {}

  /** The secret in this file. A missing file gets one of 256 random bits. */
  static String secret(Path file) throws IOException, Refusal {
    if (!Files.exists(file)) {
      write(file, Tokens.random() + "\n");
    }
    String secret = Files.readString(file).strip();
    if (secret.length() < SHORTEST_SECRET) {
      throw new Refusal(
          "%s must hold at least %s random characters; delete it to get new ones"
              .formatted(file, SHORTEST_SECRET));
    }
    return secret;
  }

  /** Writes all or nothing. A temporary file is private from the start. */
  public static void write(Path file, String text) throws IOException {
    Path draft =
        Files.createTempFile(
            file.toAbsolutePath().getParent(), String.valueOf(file.getFileName()), ".part");
    Files.writeString(draft, text, StandardOpenOption.SYNC);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
