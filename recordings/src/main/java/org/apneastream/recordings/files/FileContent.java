package org.apneastream.recordings.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a whole file, within a limit on its size. */
public final class FileContent {
  private static final int MOST_BYTES = 64 << 20;
  private static final int SNIFFED_BYTES = 4096;

  private FileContent() {}

  public static byte[] bytes(Path file) throws BadFileException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = Files.size(file) > MOST_BYTES ? null : in.readNBytes(MOST_BYTES + 1);
      if (bytes == null || bytes.length > MOST_BYTES) {
        throw new BadFileException(
            file, "the file is over the limit of " + (MOST_BYTES >> 20) + " MB");
      }
      return bytes;
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
  }

  /**
   * A file's text.
   *
   * @param guessed whether it was not Unicode, and so was taken for Windows-1252
   */
  record Decoded(String text, boolean guessed) {}

  /** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; else Windows-1252. */
  public static String text(Path file) throws BadFileException {
    return decode(file).text();
  }

  static Decoded decode(Path file) throws BadFileException {
    byte[] bytes = bytes(file);
    String text;
    boolean guessed = false;
    try {
      text = unicodeForm(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, Charset.forName("windows-1252"));
      guessed = true;
    }
    if (text.indexOf(0) >= 0) {
      throw new BadFileException(file, "the file is not text");
    }
    // A mark can also sit inside files that were joined, and DOS ends a file with Ctrl-Z.
    return new Decoded(text.replace("\uFEFF", "").replace("\u001A", ""), guessed);
  }

  /** Our files are mostly ASCII, so the places of the zero bytes give the form away. */
  static Charset unicodeForm(byte[] bytes) {
    int length = Math.min(bytes.length, SNIFFED_BYTES);
    int[] zeros = new int[4];
    for (int i = 0; i < length; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    int most = length / 8;
    if (zeros[1] > most && zeros[2] > most) {
      return Charset.forName(zeros[0] > zeros[3] ? "UTF-32BE" : "UTF-32LE");
    }
    if (zeros[1] > most) {
      return StandardCharsets.UTF_16LE;
    }
    return zeros[2] > most ? StandardCharsets.UTF_16BE : UTF_8;
  }
}
