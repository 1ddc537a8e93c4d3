package org.apneastream.recordings.fit;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apneastream.recordings.Contents;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileContent;
import org.apneastream.recordings.text.BeatTimes;
import org.apneastream.signal.stages.Beats;

/** Reads the beat intervals of a FIT file: field 0 of its "hrv" messages, in milliseconds. */
public final class FitFile {
  private static final int HRV = 78;
  private static final int INVALID = 0xFFFF;

  /** The form of a kind of message. The intervals' bytes are none unless it is an "hrv". */
  private record Definition(ByteOrder order, int bytes, int intervalsAt, int intervalsBytes) {}

  private FitFile() {}

  public static boolean claims(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".fit");
  }

  public static Contents read(Path file, ReadOptions options) throws BadFileException {
    byte[] bytes = FileContent.bytes(file);
    if (bytes.length < 14
        || bytes[0] < 12
        || bytes[0] > 14
        || !new String(bytes, 8, 4, StandardCharsets.ISO_8859_1).equals(".FIT")) {
      throw new BadFileException(file, "not a FIT file: it does not begin with their header");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(bytes[0]);
    long end = bytes[0] + Integer.toUnsignedLong(in.getInt(4));
    Map<Integer, Definition> definitions = new HashMap<>();
    BeatTimes times = new BeatTimes(file);
    try {
      while (in.position() < end) {
        int header = in.get();
        if ((header & 0xC0) == 0x40) {
          definitions.put(header & 0xF, define(in, (header & 0x20) != 0));
          continue;
        }
        Definition form = definitions.get(header < 0 ? (header >> 5) & 3 : header & 0xF);
        if (form == null) {
          throw new BadFileException(
              file, "it is corrupt: the message at byte " + in.position() + " has no definition");
        }
        byte[] message = new byte[form.bytes];
        in.get(message);
        ShortBuffer intervals =
            ByteBuffer.wrap(message, form.intervalsAt, form.intervalsBytes)
                .order(form.order)
                .asShortBuffer();
        while (intervals.hasRemaining()) {
          int millis = Short.toUnsignedInt(intervals.get());
          if (millis != INVALID) {
            times.interval(millis);
          }
        }
      }
    } catch (BufferUnderflowException e) {
      options.cutShort(file, "after " + bytes.length + " bytes");
    }
    Beats beats = times.beats();
    if (beats.count() == 0) {
      throw new BadFileException(
          file, "it has no beat intervals; turn on the watch's logging of HRV");
    }
    return Contents.of(Start.UNKNOWN, beats);
  }

  private static Definition define(ByteBuffer in, boolean withDeveloperFields) {
    ByteOrder order =
        in.order(ByteOrder.BIG_ENDIAN).getShort() % 256 == 0
            ? ByteOrder.LITTLE_ENDIAN
            : ByteOrder.BIG_ENDIAN;
    boolean hrv = in.order(order).getShort() == HRV;
    int bytes = 0;
    int at = 0;
    int length = 0;
    for (int list = 0; list < (withDeveloperFields ? 2 : 1); list++) {
      for (int fields = Byte.toUnsignedInt(in.get()); fields > 0; fields--) {
        byte[] field = new byte[3];
        in.get(field);
        if (hrv && list == 0 && field[0] == 0) {
          at = bytes;
          length = Byte.toUnsignedInt(field[1]);
        }
        bytes += Byte.toUnsignedInt(field[1]);
      }
    }
    return new Definition(order, bytes, at, length);
  }
}
