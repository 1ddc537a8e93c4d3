package org.apneastream.recordings.files;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A text file's lines, one at a time, in any encoding that {@link FileContent} knows. */
public final class TextLines implements AutoCloseable {
  /** Some apps write a whole night on one line. */
  private static final int LONGEST_LINE = 1 << 20;

  private static final int SNIFFED_BYTES = 1 << 16;

  private final Path file;
  private final Reader in;
  private final char[] buffer = new char[1 << 14];
  private int position;
  private int limit;
  private boolean afterReturn;
  private boolean terminated;
  private long number;

  public TextLines(Path file) throws BadFileException {
    this.file = file;
    try {
      InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
      try {
        bytes.mark(SNIFFED_BYTES);
        byte[] head = bytes.readNBytes(SNIFFED_BYTES);
        bytes.reset();
        Charset form = FileContent.unicodeForm(head);
        boolean unicode =
            !form.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        in = new InputStreamReader(bytes, unicode ? form : Charset.forName("windows-1252"));
      } catch (IOException e) {
        bytes.close();
        throw e;
      }
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
  }

  /** Null at the end. */
  public @Nullable String next() throws BadFileException {
    StringBuilder line = new StringBuilder();
    number++;
    for (terminated = false; !terminated && fill(); ) {
      char next = buffer[position++];
      terminated = next == '\r' || (next == '\n' && !afterReturn);
      afterReturn = next == '\r';
      if (next == 0 && number == 1) {
        throw new BadFileException(
            file, "the file is not text, nor another format that can be read");
      }
      // Marks sit inside files that were joined. Ctrl-Z and zeros pad a file's end.
      if ("\r\n\0\uFEFF\u001A".indexOf(next) < 0 && line.append(next).length() > LONGEST_LINE) {
        throw new BadFileException(file, number, "it has over " + LONGEST_LINE + " characters");
      }
    }
    return terminated || !line.isEmpty() ? line.toString() : null;
  }

  private boolean fill() throws BadFileException {
    try {
      if (position == limit) {
        position = 0;
        limit = in.read(buffer);
      }
      return limit > 0;
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
  }

  /** Of the latest line, from 1. */
  public long number() {
    return number;
  }

  /** Whether the latest line had a line end. */
  public boolean terminated() {
    return terminated;
  }

  @Override
  public void close() throws BadFileException {
    try {
      in.close();
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
  }
}
